package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The span over GF(2) of some rows of bits, each a few longs. One thread uses it at a time. */
public final class BitSpan {
  private final long[][] rows;
  private final int[] pivots;
  private int dimension;

  /** Has room for a dimension of {@code most}. */
  public BitSpan(int most, int longs) {
    rows = new long[most + 1][longs];
    pivots = new int[most + 1];
  }

  /** Makes it the span of its first few rows. */
  public void truncate(int kept) {
    dimension = kept;
  }

  /** Returns whether a row lies in it. */
  public boolean contains(long[] row) {
    long[] rest = rows[dimension];
    System.arraycopy(row, 0, rest, 0, rest.length);
    for (int i = 0; i < dimension; i++) {
      addTo(rest, rows[i], rest[pivots[i] / Long.SIZE] >>> pivots[i]);
    }
    for (int l = 0; l < rest.length; l++) {
      if (rest[l] != 0) {
        pivots[dimension] = l * Long.SIZE + Long.numberOfTrailingZeros(rest[l]);
        return false;
      }
    }
    return true;
  }

  /** Adds a row, and returns whether that raised the dimension. */
  public boolean add(long[] row) {
    boolean isNew = !contains(row);
    dimension += isNew ? 1 : 0;
    return isNew;
  }

  /** Adds a row to a sum, if the lowest bit of {@code coin} is set. */
  static void addTo(long[] sum, long[] row, long coin) {
    for (int l = 0; l < sum.length; l++) {
      sum[l] ^= row[l] & -(coin & 1);
    }
  }

  /** Reads so many packed bytes as a row. */
  public static void read(ByteBuffer buffer, int index, int bytes, long[] row) {
    Arrays.fill(row, 0);
    for (int i = 0; i < bytes; i++) {
      row[i / Long.BYTES] |= (buffer.get(index + i) & 0xffL) << (Byte.SIZE * i);
    }
  }
}
