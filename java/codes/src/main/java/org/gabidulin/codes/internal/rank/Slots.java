package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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

  /** Returns a buffer for packed items, with room for the last long to reach past them. */
  static ByteBuffer buffer(int itemBytes, int items) {
    return ByteBuffer.allocate(items * itemBytes + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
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

  /** Returns the rank over GF(2) of the word at an index. It is eliminated in {@code word}. */
  int rank(ByteBuffer buffer, int start, long[] word) {
    for (int i = 0, slot = 0, l = 0, at = start; i < word.length; i++) {
      word[i] = buffer.getLong(at + 8 * l) & lanes[slot] * used[l];
      if (++l == limbs) {
        l = 0;
        slot++;
        at += slotEntries * elementBytes;
      }
    }
    return limbs == 1 ? narrowRank(word) : wideRank(word);
  }

  /** One product copies an entry to every lane that has its pivot. A zero entry changes nothing. */
  private int narrowRank(long[] word) {
    long every = word.length == 0 ? 0 : lanes[0];
    long element = used[0];
    int width = 8 * elementBytes;
    int rank = 0;
    for (int slot = 0; slot < word.length; slot++) {
      long rest = word[slot];
      for (int i = 0; i < slotEntries; i++, rest >>>= width) {
        long entry = rest & element;
        int pivot = Long.numberOfTrailingZeros(entry);
        rank += 1 - pivot / Long.SIZE;
        rest ^= (rest >>> pivot & every) * entry;
        for (int later = slot + 1; later < word.length; later++) {
          word[later] ^= (word[later] >>> pivot & every) * entry;
        }
      }
    }
    return rank;
  }

  private int wideRank(long[] word) {
    int rank = 0;
    for (int entry = 0; entry < word.length; entry += limbs) {
      int low = 0;
      while (low < limbs && word[entry + low] == 0) {
        low++;
      }
      if (low < limbs) {
        rank++;
        int pivot = Long.numberOfTrailingZeros(word[entry + low]);
        // The pivot's limb changes last, since it says which entries change.
        for (int l = limbs - 1; l >= low; l--) {
          long limb = word[entry + l];
          for (int later = entry + limbs; later < word.length; later += limbs) {
            word[later + l] ^= limb & -(word[later + low] >>> pivot & 1);
          }
        }
      }
    }
    return rank;
  }
}
