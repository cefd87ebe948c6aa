package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.util.List;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.packed.LittleEndian;

/**
 * Packed words of a binary field as longs. A slot is as many entries as fit one long, each in a
 * lane, or one entry of several limbs. A word has an array of slots for each limb, so that the
 * compiler can take several slots at once. Immutable.
 */
final class Slots {
  final int entryBytes;
  final int limbs;

  /** The entries of a slot. */
  final int lanes;

  /** The lowest bit of each lane. */
  final long every;

  /** The bits of each limb that belong to an element. */
  final long[] used;

  /** Bit i of each lane i. */
  private final long diagonal;

  /** An entry is {@code height} packed elements. */
  Slots(FiniteField field, int height) {
    entryBytes = height * field.elementBytes();
    used = usedBits(field, 0, height);
    limbs = used.length;
    lanes = Math.max(1, Long.BYTES / entryBytes);
    long lowest = 0;
    long own = 0;
    for (int i = 0; i < lanes; i++) {
      lowest |= 1L << (Byte.SIZE * entryBytes * i);
      own |= 1L << (Byte.SIZE * entryBytes * i + i);
    }
    every = lowest;
    diagonal = own;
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

  /** Returns the lowest bit of each lane i for which bit i is set. */
  long spread(long bits) {
    // Each lane gets a copy of the bits and keeps its own, which an addition carries to bit 7.
    return (((bits & 0xff) * every & diagonal) + 0x7f * every) >>> 7 & every;
  }

  /** Returns the slots that n entries take. */
  int count(int n) {
    return (n + lanes - 1) / lanes;
  }

  /** Returns a zero word of n entries. */
  long[][] zero(int n) {
    long[][] word = new long[limbs][];
    for (int l = 0; l < limbs; l++) {
      word[l] = new long[count(n)];
    }
    return word;
  }

  /** Reads a word of n entries. */
  long[][] read(ByteBuffer buffer, int start, int n) {
    long[][] word = zero(n);
    int end = start + n * entryBytes;
    int step = lanes * entryBytes;
    for (int l = 0; l < limbs; l++) {
      long[] limb = word[l];
      int most = step - l * Long.BYTES;
      for (int slot = 0, at = start + l * Long.BYTES; slot < limb.length; slot++, at += step) {
        limb[slot] = LittleEndian.get(buffer, at, Math.min(most, end - at));
      }
    }
    return word;
  }

  /** Takes a word of elements of the field. */
  long[][] of(BinaryField field, List<Element> entries) {
    long[][] word = zero(entries.size());
    long[] lowest = word[0];
    int slot = 0;
    int lane = 0;
    for (Element entry : entries) {
      lowest[slot] |= field.limb(entry, 0) << (Byte.SIZE * entryBytes * lane);
      for (int l = 1; l < limbs; l++) {
        word[l][slot] = field.limb(entry, l);
      }
      if (++lane == lanes) {
        lane = 0;
        slot++;
      }
    }
    return word;
  }

  /**
   * Adds the limbs of a value but its lowest, to the chosen slots from {@code first} on. The caller
   * adds that one while it chooses, since most fields have no other.
   */
  void addUpperLimbs(long[][] word, int first, long[] values, int value, long[] chosen) {
    for (int l = 1; l < limbs; l++) {
      long[] limb = word[l];
      long added = values[value + l];
      for (int slot = first; slot < limb.length; slot++) {
        limb[slot] ^= added & -chosen[slot];
      }
    }
  }

  /** Writes a word and clears it. Each long spills zeros, so words must go in rising order. */
  void move(long[][] word, ByteBuffer buffer, int start) {
    long[] lowest = word[0];
    for (int slot = 0, at = start; slot < lowest.length; slot++, at += lanes * entryBytes) {
      buffer.putLong(at, lowest[slot]);
      lowest[slot] = 0;
      for (int l = 1; l < limbs; l++) {
        buffer.putLong(at + Long.BYTES * l, word[l][slot]);
        word[l][slot] = 0;
      }
    }
  }
}
