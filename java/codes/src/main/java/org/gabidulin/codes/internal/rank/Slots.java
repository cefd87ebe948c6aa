package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import org.gabidulin.algebra.field.FiniteField;

/**
 * A packed word of a binary field as longs. A slot is as many entries as fit one long, or one entry
 * of several limbs. Limb l of slot s is the long s·limbs + l.
 */
final class Slots {
  final int n;
  final int elementBytes;
  final int limbs;

  /** The bits of each limb that belong to an element. */
  final long[] used;

  /** For each slot, the lowest bit of each of its entries. */
  final long[] lanes;

  private final int slotEntries;

  Slots(FiniteField field, int n) {
    this(field, n, 1);
  }

  /** An entry is {@code height} packed elements. */
  Slots(FiniteField field, int n, int height) {
    this.n = n;
    elementBytes = height * field.elementBytes();
    used = usedBits(field, 0, height);
    limbs = used.length;
    slotEntries = Math.max(1, Long.BYTES / elementBytes);
    lanes = new long[(n + slotEntries - 1) / slotEntries];
    for (int slot = 0, left = n; left > 0; slot++) {
      for (int i = 0; i < slotEntries && left > 0; i++, left--) {
        lanes[slot] |= 1L << (8 * i * elementBytes);
      }
    }
  }

  /** Returns the bits that belong to packed elements, from element {@code first} to {@code end}. */
  static long[] usedBits(FiniteField field, int first, int end) {
    int size = field.elementBytes();
    long[] bits = new long[(end * size + 7) / 8];
    for (int at = first * size; at < end * size; at++) {
      int spare = Math.max(0, 8 * (at % size + 1) - field.primeDegree());
      bits[at / 8] |= 0xffL >>> spare << (8 * at);
    }
    return bits;
  }

  /** Returns the longs of a zero word. */
  long[] zero() {
    return new long[lanes.length * limbs];
  }

  /** Writes a word and clears it. Each long spills zeros, so words must go in rising order. */
  void move(long[] word, ByteBuffer buffer, int start) {
    for (int i = 0, l = 0, at = start; i < word.length; i++) {
      buffer.putLong(at + 8 * l, word[i]);
      word[i] = 0;
      if (++l == limbs) {
        l = 0;
        at += slotEntries * elementBytes;
      }
    }
  }
}
