package org.gabidulin.codes.batch;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.engine.PairRequest;

/** The packed form of a batch of words or of messages, and the checks of a buffer against it. */
final class Layout {
  private final FiniteField field;
  private final String noun;
  private final int bytes;
  private final boolean secret;

  /** The bits that must be clear, in each long of eight elements, after which they repeat. */
  private final long[] spareMasks;

  /** The largest element, packed; empty in characteristic 2. */
  private final byte[] largest;

  Layout(FiniteField field, String noun, int entries, boolean secret) {
    this.secret = secret;
    this.field = field;
    this.noun = noun;
    int size = field.elementBytes();
    this.bytes = entries * size;
    largest = new byte[field.characteristic() == 2 ? 0 : size];
    if (largest.length > 0) {
      field.pack(
          field.element(field.order().subtract(BigInteger.ONE)), ByteBuffer.wrap(largest), 0);
    }
    boolean hasSpareBits = field.characteristic() == 2 && field.primeDegree() % 8 != 0;
    spareMasks = new long[hasSpareBits ? size : 0];
    long spare = (0xffL << (field.primeDegree() % 8)) & 0xff;
    for (int top = size - 1; top < 8 * spareMasks.length; top += size) {
      spareMasks[top / 8] |= spare << (8 * (top % 8));
    }
  }

  /** Returns the layout of words that belong to no code. */
  static Layout ofWords(FiniteField field, int n) {
    if (n < 1 || n > PairRequest.MOST_ENTRIES) {
      throw new IllegalArgumentException(
          "n must be from 1 to %s, but is %s".formatted(PairRequest.MOST_ENTRIES, n));
    }
    return new Layout(field, "word", n, false);
  }

  int bytes() {
    return bytes;
  }

  /** Returns how many whole items an input holds, having checked that all are of the field. */
  int count(ByteBuffer input) {
    requireAlive(input);
    if (input.remaining() % bytes != 0) {
      throw new IllegalArgumentException(
          "the %ss take %s bytes, which is no multiple of the %s bytes of one"
              .formatted(noun, input.remaining(), bytes));
    }
    int size = field.elementBytes();
    if (secret) {
      refuseSpareBits(input, size, field.primeDegree(), noun + "s have a bit set beyond the field");
      return input.remaining() / bytes;
    }
    for (int at = soundPrefix(input) / size * size; at < input.remaining(); at += size) {
      try {
        field.unpack(input, input.position() + at);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "%s %s (counting from 0), entry %s: %s"
                .formatted(noun, at / bytes, at % bytes / size, e.getMessage()),
            e);
      }
    }
    return input.remaining() / bytes;
  }

  /**
   * Requires that no item of {@code size} bytes has a bit set from {@code bits} on. It reads them
   * all, and tells nothing of where such a bit is.
   */
  static void refuseSpareBits(ByteBuffer input, int size, int bits, String complaint) {
    if (bits % 8 == 0) {
      return;
    }
    int tops = 0;
    for (int i = input.remaining() / size; i > 0; i--) {
      tops |= input.get(input.position() + i * size - 1);
    }
    if ((tops & 0xff) >> (bits % 8) != 0) {
      throw new IllegalArgumentException("the " + complaint);
    }
  }

  /** Returns a number of leading bytes that a quick scan shows to be sound. */
  private int soundPrefix(ByteBuffer input) {
    if (field.characteristic() != 2) {
      return prefixInRange(input);
    }
    if (spareMasks.length == 0) {
      return input.remaining();
    }
    int longs = input.remaining() / 8;
    boolean little = input.order() == ByteOrder.LITTLE_ENDIAN;
    int phase = 0;
    for (int i = 0; i < longs; i++) {
      long value = input.getLong(input.position() + 8 * i);
      if (((little ? value : Long.reverseBytes(value)) & spareMasks[phase]) != 0) {
        return 8 * i;
      }
      phase = phase + 1 == spareMasks.length ? 0 : phase + 1;
    }
    return 8 * longs;
  }

  /** Compares each element with the field's largest, from the top byte down. */
  private int prefixInRange(ByteBuffer input) {
    for (int at = 0; at < input.remaining(); at += largest.length) {
      int excess = 0;
      for (int i = largest.length - 1; i >= 0 && excess == 0; i--) {
        excess = Byte.compareUnsigned(input.get(input.position() + at + i), largest[i]);
      }
      if (excess > 0) {
        return at;
      }
    }
    return input.remaining();
  }

  /** Returns the bytes that {@code count} items take, having checked that an output has room. */
  int room(ByteBuffer output, int count) {
    return room(output, noun, (long) count * bytes);
  }

  /** Native code would use the memory of a closed arena unawares, but a read from Java throws. */
  static void requireAlive(ByteBuffer buffer) {
    if (buffer.isDirect() && buffer.hasRemaining()) {
      buffer.get(buffer.position());
    }
  }

  static int room(ByteBuffer output, String noun, long needed) {
    requireAlive(output);
    if (output.isReadOnly()) {
      throw new IllegalArgumentException("the buffer for the " + noun + "s is read-only");
    }
    if (output.remaining() < needed) {
      throw new IllegalArgumentException(
          "the %ss need %s bytes, but their buffer has %s remaining"
              .formatted(noun, needed, output.remaining()));
    }
    return (int) needed;
  }
}
