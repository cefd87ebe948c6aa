package org.gabidulin.codes.internal.odd;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Turns an element's packed integer into limbs of digits, and back, for one thread. The integer is
 * held in 32-bit words, and worked on a chunk of digits at a time.
 */
final class Radix {
  private final DigitLayout layout;
  private final int bytes;
  private final long[] words;
  private final int chunkDigits;

  /** The largest power of p below 2^31. */
  private final long chunkBase;

  Radix(DigitLayout layout) {
    this.layout = layout;
    bytes = layout.field.elementBytes();
    words = new long[(bytes + 3) / 4];
    int count = 1;
    long base = layout.p;
    for (; base * layout.p <= Integer.MAX_VALUE; base *= layout.p) {
      count++;
    }
    chunkDigits = count;
    chunkBase = base;
  }

  void read(ByteBuffer buffer, int index, long[] into) {
    Arrays.fill(words, 0);
    Arrays.fill(into, 0);
    for (int i = 0; i < bytes; i++) {
      words[i >> 2] |= (buffer.get(index + i) & 0xffL) << (8 * (i & 3));
    }
    for (int first = 0; first < layout.digits; first += chunkDigits) {
      int chunk = divide();
      for (int i = first; chunk != 0; i++) {
        int rest = chunk / layout.p;
        long digit = chunk - (long) rest * layout.p;
        into[(i * layout.laneBits) >>> 6] |= digit << (i * layout.laneBits);
        chunk = rest;
      }
    }
  }

  /** Divides the words by the chunks' base, and returns the remainder. */
  private int divide() {
    long remainder = 0;
    for (int i = words.length - 1; i >= 0; i--) {
      long dividend = (remainder << 32) | words[i];
      words[i] = dividend / chunkBase;
      remainder = dividend - words[i] * chunkBase;
    }
    return (int) remainder;
  }

  void write(long[] a, ByteBuffer buffer, int index) {
    Arrays.fill(words, 0);
    int top = (layout.digits - 1) / chunkDigits * chunkDigits;
    for (int first = top; first >= 0; first -= chunkDigits) {
      long carry = 0;
      for (int i = Math.min(first + chunkDigits, layout.digits) - 1; i >= first; i--) {
        carry = carry * layout.p + layout.digit(a, i);
      }
      for (int i = 0; i < words.length; i++) {
        carry += words[i] * chunkBase;
        words[i] = carry & 0xffffffffL;
        carry >>>= 32;
      }
    }
    for (int i = 0; i < bytes; i++) {
      buffer.put(index + i, (byte) (words[i >> 2] >>> (8 * (i & 3))));
    }
  }
}
