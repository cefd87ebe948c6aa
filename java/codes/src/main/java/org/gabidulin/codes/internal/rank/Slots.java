package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.util.List;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.packed.LittleEndian;

/**
 * Packed words of a binary field as longs. A slot is as many entries as fit one long, each in a
 * lane, or one entry of several limbs. Limb l of slot s is the long s·limbs + l. Immutable.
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

  /** Returns the longs of a zero word of n entries. */
  long[] zero(int n) {
    return new long[(n + lanes - 1) / lanes * limbs];
  }

  /** Reads a word of n entries. */
  long[] read(ByteBuffer buffer, int start, int n) {
    long[] word = zero(n);
    int end = start + n * entryBytes;
    for (int i = 0, at = start; at < end; at += lanes * entryBytes) {
      int bytes = Math.min(lanes * entryBytes, end - at);
      word[i++] = LittleEndian.get(buffer, at, bytes);
      for (int done = Long.BYTES; done < bytes; done += Long.BYTES) {
        word[i++] = LittleEndian.get(buffer, at + done, bytes - done);
      }
    }
    return word;
  }

  /** Takes a word of elements of the field. */
  long[] of(BinaryField field, List<Element> entries) {
    long[] word = zero(entries.size());
    int first = 0;
    int lane = 0;
    for (Element entry : entries) {
      word[first] |= field.limb(entry, 0) << (Byte.SIZE * entryBytes * lane);
      for (int l = 1; l < limbs; l++) {
        word[first + l] = field.limb(entry, l);
      }
      if (++lane == lanes) {
        lane = 0;
        first += limbs;
      }
    }
    return word;
  }

  /** Adds a value to the chosen lanes of a slot. One product copies it to all, with no carry. */
  void add(long[] word, int slot, long[] values, int from, long chosen) {
    word[slot * limbs] ^= values[from] * chosen;
    for (int l = 1; l < limbs; l++) {
      word[slot * limbs + l] ^= values[from + l] * chosen;
    }
  }

  /** Writes a word and clears it. Each long spills zeros, so words must go in rising order. */
  void move(long[] word, ByteBuffer buffer, int start) {
    for (int i = 0, l = 0, at = start; i < word.length; i++) {
      buffer.putLong(at + 8 * l, word[i]);
      word[i] = 0;
      if (++l == limbs) {
        l = 0;
        at += lanes * entryBytes;
      }
    }
  }
}
