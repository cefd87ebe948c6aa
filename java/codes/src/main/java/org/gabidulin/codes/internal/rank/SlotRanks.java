package org.gabidulin.codes.internal.rank;

import java.util.Arrays;

/**
 * Gauss's elimination over GF(2) among the entries of a word in {@link Slots}. An entry's pivot is
 * its lowest bit.
 */
record SlotRanks(Slots slots) {
  /** Spends a word, and returns its rank. */
  int rank(long[][] word) {
    return slots.limbs == 1 ? eliminateNarrow(word[0], new long[1], 0) : eliminateWide(word);
  }

  /** Spends a word, and returns the reduced echelon basis of its span, with an entry in a slot. */
  long[][] basis(long[][] word) {
    boolean isNarrow = slots.limbs == 1;
    long[][] basis = isNarrow ? new long[][] {new long[word[0].length * slots.lanes + 1]} : word;
    int rank = isNarrow ? eliminateNarrow(word[0], basis[0], 1) : eliminateWide(word);
    for (int i = rank - 1; i > 0; i--) {
      takeOut(basis, 0, i, basis, i, 1);
    }
    for (int l = 0; l < basis.length; l++) {
      basis[l] = Arrays.copyOf(basis[l], rank);
    }
    return basis;
  }

  /** Spends a word, and returns whether its entries lie in the span of such a basis. */
  boolean spans(long[][] basis, long[][] word) {
    for (int i = 0; i < basis[0].length; i++) {
      takeOut(word, 0, word[0].length, basis, i, slots.every);
    }
    long rest = 0;
    for (long[] limb : word) {
      for (long slot : limb) {
        rest |= slot;
      }
    }
    return rest == 0;
  }

  /**
   * Writes each independent entry to {@code found}, {@code step} after the one before. It has no
   * branch on the data, since a zero entry changes nothing.
   */
  private int eliminateNarrow(long[] word, long[] found, int step) {
    int width = Byte.SIZE * slots.entryBytes;
    long every = slots.every;
    int rank = 0;
    for (int slot = 0; slot < word.length; slot++) {
      long rest = word[slot];
      for (int i = 0; i < slots.lanes; i++, rest >>>= width) {
        long entry = rest & -1L >>> -width;
        int pivot = Long.numberOfTrailingZeros(entry);
        found[rank * step] = entry;
        rank += 1 - pivot / Long.SIZE;
        rest ^= (rest >>> pivot & every) * entry;
        for (int later = slot + 1; later < word.length; later++) {
          word[later] ^= (word[later] >>> pivot & every) * entry;
        }
      }
    }
    return rank;
  }

  /** Moves the independent entries to the front. */
  private static int eliminateWide(long[][] word) {
    int rank = 0;
    for (int i = 0, n = word[0].length; i < n; i++) {
      if (takeOut(word, i + 1, n, word, i, 1)) {
        for (long[] limb : word) {
          limb[rank] = limb[i];
        }
        rank++;
      }
    }
    return rank;
  }

  /**
   * Adds an entry to those in the given lanes of some slots that have its pivot. Returns whether it
   * has one.
   */
  private static boolean takeOut(
      long[][] word, int from, int to, long[][] entries, int entry, long lanes) {
    int low = 0;
    while (low < word.length && entries[low][entry] == 0) {
      low++;
    }
    if (low == word.length) {
      return false;
    }
    int pivot = Long.numberOfTrailingZeros(entries[low][entry]);
    long[] choosing = word[low];
    // The pivot's limb changes last, since it says which entries change.
    for (int l = word.length - 1; l >= low; l--) {
      long added = entries[l][entry];
      long[] limb = word[l];
      for (int slot = from; slot < to; slot++) {
        limb[slot] ^= (choosing[slot] >>> pivot & lanes) * added;
      }
    }
    return true;
  }
}
