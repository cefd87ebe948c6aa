package org.gabidulin.codes.internal.sliced;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Multiplies many sliced elements by one. A sliced element is a long for each normal coordinate,
 * its planes; bit w of every plane belongs to word w.
 *
 * <p>The factor a is expanded once into the rows a·β_i, and a product is then a sum of rows. The
 * loops over a row have one index and no branch, so the JIT vectorises them.
 */
final class Multiplier {
  /** Up to here, starting a loop over a row costs more than one flat loop over the whole table. */
  private static final int SHORT_ROW_BITS = 16;

  private final int bits;
  private final byte[][] table;

  /** The table's columns end to end, with −1 after each. */
  private final int[] terms;

  /** The factor twice over, so that any rotation of it is contiguous. */
  private final long[] twice;

  private final long[][] rows;
  private final long[][] rotations;
  private final long[] shifted;
  private final long[] product;

  Multiplier(SlicedConstants constants) {
    bits = constants.bits;
    table = constants.table;
    terms = Arrays.stream(table).flatMapToInt(Multiplier::ended).toArray();
    twice = new long[2 * bits];
    rows = new long[bits][bits];
    rotations = new long[bits][bits];
    shifted = new long[bits];
    product = new long[bits];
  }

  private static IntStream ended(byte[] list) {
    return IntStream.rangeClosed(0, list.length).map(i -> i < list.length ? list[i] & 0xff : -1);
  }

  /** Sets {@code to} to {@code from} squared {@code places} times, for places up to the bits. */
  static void shift(long[] to, long[] from, int places) {
    System.arraycopy(from, 0, to, places, from.length - places);
    System.arraycopy(from, from.length - places, to, 0, places);
  }

  /** Makes a the factor. Row i is σ^i(σ^−i(a)·β_0), so each column of the table is a diagonal. */
  void expand(long[] a) {
    if (bits <= SHORT_ROW_BITS && bits % 4 == 0) {
      System.arraycopy(a, 0, twice, 0, bits);
      System.arraycopy(a, 0, twice, bits, bits);
      for (int i = 0; i < bits; i += 4) {
        expandFourRows(i);
      }
      return;
    }
    for (int i = 0; i < bits; i++) {
      shift(rotations[i], a, bits - i);
    }
    for (int column = 0; column < bits; column++) {
      Arrays.fill(product, 0);
      addListed(product, rotations, table[column]);
      for (int i = 0, j = column; i < bits; i++) {
        rows[i][j] = product[i];
        j = next(j);
      }
    }
  }

  private void expandFourRows(int i) {
    long[] r0 = rows[i];
    long[] r1 = rows[i + 1];
    long[] r2 = rows[i + 2];
    long[] r3 = rows[i + 3];
    int j = i;
    long s0 = 0;
    long s1 = 0;
    long s2 = 0;
    long s3 = 0;
    for (int term : terms) {
      if (term >= 0) {
        s3 ^= twice[i + term + 3];
        s0 ^= twice[i + term];
        s1 ^= twice[i + term + 1];
        s2 ^= twice[i + term + 2];
      } else {
        r0[j] = s0;
        j = next(j);
        r1[j] = s1;
        r2[next(j)] = s2;
        r3[next(next(j))] = s3;
        s0 = s1 = s2 = s3 = 0;
      }
    }
  }

  private int next(int j) {
    return j + 1 == bits ? 0 : j + 1;
  }

  /** Adds a·x to a sum that is not x. */
  void addProduct(long[] sum, long[] x) {
    int i = 0;
    for (; i + 4 <= bits; i += 4) {
      addFour(
          sum, x[i], rows[i], x[i + 1], rows[i + 1], x[i + 2], rows[i + 2], x[i + 3], rows[i + 3]);
    }
    for (; i < bits; i++) {
      addOne(sum, x[i], rows[i]);
    }
  }

  /** Adds x times a conjugate of a, which is a squared {@code places} times. */
  void addConjugateProduct(long[] sum, long[] x, int places) {
    shift(shifted, x, bits - places);
    Arrays.fill(product, 0);
    addProduct(product, shifted);
    shift(shifted, product, places);
    addOne(sum, -1, shifted);
  }

  /** Adds a times a constant. */
  void addConstantProduct(long[] sum, byte[] constant) {
    addListed(sum, rows, constant);
  }

  private static void addListed(long[] sum, long[][] rows, byte[] list) {
    int i = 0;
    for (; i + 4 <= list.length; i += 4) {
      addRows(
          sum,
          rows[list[i] & 0xff],
          rows[list[i + 1] & 0xff],
          rows[list[i + 2] & 0xff],
          rows[list[i + 3] & 0xff]);
    }
    for (; i < list.length; i++) {
      addOne(sum, -1, rows[list[i] & 0xff]);
    }
  }

  /** Replaces x by a·x. */
  void multiply(long[] x) {
    System.arraycopy(x, 0, shifted, 0, bits);
    Arrays.fill(x, 0);
    addProduct(x, shifted);
  }

  static void addOne(long[] sum, long lanes, long[] row) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] ^= lanes & row[j];
    }
  }

  private static void addFour(
      long[] sum, long x0, long[] r0, long x1, long[] r1, long x2, long[] r2, long x3, long[] r3) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] ^= ((x0 & r0[j]) ^ (x1 & r1[j])) ^ ((x2 & r2[j]) ^ (x3 & r3[j]));
    }
  }

  private static void addRows(long[] sum, long[] r0, long[] r1, long[] r2, long[] r3) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] ^= (r0[j] ^ r1[j]) ^ (r2[j] ^ r3[j]);
    }
  }
}
