package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.gabidulin.algebra.packed.LittleEndian;

/**
 * The span over GF(2) of some rows of bits, each a few longs. Its basis is in reduced echelon form,
 * with each pivot at the lowest bit. One thread uses it at a time.
 */
public final class BitSpan {
  private final int longs;
  private final int room;

  /** Long l of row i is at l·room + i. The row after the last is what {@link #contains} left. */
  private final long[] basis;

  private final int[] pivots;
  private int dimension;

  /** Has room for a dimension of {@code most}. */
  public BitSpan(int most, int longs) {
    this.longs = longs;
    room = most + 1;
    basis = new long[room * longs];
    pivots = new int[room];
  }

  /** Makes it the span of nothing. */
  void clear() {
    dimension = 0;
  }

  /** Returns whether a row lies in it. */
  public boolean contains(long[] row) {
    long any = 0;
    for (int l = 0, start = 0; l < longs; l++, start += room) {
      long rest = row[l];
      for (int i = 0; i < dimension; i++) {
        rest ^= basis[start + i] & -(row[pivots[i] >>> 6] >>> pivots[i] & 1);
      }
      basis[start + dimension] = rest;
      any |= rest;
    }
    return any == 0;
  }

  /** Adds a row, and returns whether that raised the dimension. */
  public boolean add(long[] row) {
    if (contains(row)) {
      return false;
    }
    int low = 0;
    while (basis[low + dimension] == 0) {
      low += room;
    }
    int bit = Long.numberOfTrailingZeros(basis[low + dimension]);
    // The pivot's long changes last, since it says which rows change.
    for (int start = basis.length - room; start >= low; start -= room) {
      long added = basis[start + dimension];
      for (int i = 0; i < dimension; i++) {
        basis[start + i] ^= added & -(basis[low + i] >>> bit & 1);
      }
    }
    pivots[dimension++] = (low == 0 ? 0 : low / room * Long.SIZE) + bit;
    return true;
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
    for (int done = 0; done < bytes; done += Long.BYTES) {
      row[done / Long.BYTES] = LittleEndian.get(buffer, index + done, bytes - done);
    }
  }
}
