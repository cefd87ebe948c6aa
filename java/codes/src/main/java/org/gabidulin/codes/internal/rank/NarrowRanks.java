package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;

/** The rank over GF(2) of one packed word, with as many entries side by side as fit a long. */
final class NarrowRanks {
  private final int width;
  private final int lanes;

  /** The lowest bit of each lane. */
  private final long every;

  /** An entry has at most eight bytes. */
  NarrowRanks(int entryBytes) {
    width = Byte.SIZE * entryBytes;
    lanes = Long.SIZE / width;
    long lowest = 0;
    for (int i = 0; i < lanes; i++) {
      lowest |= 1L << (i * width);
    }
    every = lowest;
  }

  /** One product copies an entry to every lane that has its pivot. A zero entry changes nothing. */
  int rank(ByteBuffer buffer, int start, int n) {
    long[] word = new long[(n + lanes - 1) / lanes];
    int end = start + n * width / Byte.SIZE;
    for (int slot = 0, at = start; slot < word.length; slot++) {
      long entries = 0;
      for (int shift = 0; shift < lanes * width && at < end; shift += Byte.SIZE) {
        entries |= (buffer.get(at++) & 0xffL) << shift;
      }
      word[slot] = entries;
    }
    int rank = 0;
    for (int slot = 0; slot < word.length; slot++) {
      long rest = word[slot];
      for (int i = 0; i < lanes; i++, rest >>>= width) {
        long entry = rest & -1L >>> -width;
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
}
