package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The source for q = 2, which keeps up with the batch engines. Buffers are little-endian.
 *
 * <p>An error needs no elimination, and none is thrown away. Of the matrices whose last c columns
 * add r to the rank, a share (2^(c−r) − 1)/(2^c − 1) has the next column within the span so far.
 * Any other column brings a new value: uniform, nonzero, and zero at the earlier values' pivots.
 * That value goes into its column, and into each later one with chance 1/2.
 */
final class BinarySource implements Source {
  private final int n;
  private final int elementBytes;
  private final int limbs;

  /** The bits of each limb that belong to an element. */
  private final long[] used;

  /** The share above, for each c and r. */
  private final double[][] within;

  /** A slot is as many columns as fit a long, or one column of several limbs. */
  private final int slotColumns;

  /** For each slot, the lowest bit of each of its columns. */
  private final long[] lanes;

  /** The bits of each limb that are no pivot yet. */
  private final long[] free;

  private final long[] value;

  /** Limb l of slot s lies at s·limbs + l. */
  private final long[] error;

  private final ByteBuffer errors;

  BinarySource(int m, int n, int mostWords) {
    this.n = n;
    elementBytes = (m + 7) / 8;
    limbs = (m + 63) / 64;
    used = new long[limbs];
    Arrays.setAll(used, l -> -1L >>> Math.max(0, 64 * (l + 1) - m));
    within = new double[n + 1][n + 1];
    for (int c = 1; c <= n; c++) {
      for (int r = 0; r <= c; r++) {
        within[c][r] = (Math.scalb(1.0, c - r) - 1) / (Math.scalb(1.0, c) - 1);
      }
    }
    slotColumns = Math.max(1, Long.BYTES / elementBytes);
    lanes = new long[(n + slotColumns - 1) / slotColumns];
    for (int column = 0; column < n; column++) {
      lanes[column / slotColumns] |= 1L << (column % slotColumns * elementBytes * 8);
    }
    free = new long[limbs];
    value = new long[limbs];
    error = new long[lanes.length * limbs];
    errors =
        ByteBuffer.allocate(mostWords * n * elementBytes + SLACK).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Each long spills zeros over what follows, and so they are written in rising order. */
  @Override
  public void fill(ByteBuffer elements, int count, SplittableRandom random) {
    for (int l = 0, at = 0; at < count * elementBytes; ) {
      elements.putLong(at + 8 * l, random.nextLong() & used[l]);
      if (++l == limbs) {
        l = 0;
        at += elementBytes;
      }
    }
  }

  @Override
  public void damage(ByteBuffer words, int count, int rank, SplittableRandom random) {
    int wordBytes = n * elementBytes;
    for (int i = 0; i < count; i++) {
      drawError(rank, random);
      moveError(i * wordBytes);
    }
    for (int at = 0; at < count * wordBytes; at += Long.BYTES) {
      words.putLong(at, words.getLong(at) ^ errors.getLong(at));
    }
  }

  private void drawError(int rank, SplittableRandom random) {
    System.arraycopy(used, 0, free, 0, limbs);
    int slot = 0;
    long lane = 1;
    for (int columns = n, left = rank; left > 0; columns--) {
      if (random.nextDouble() >= within[columns][left]) {
        drawValue(random);
        spread(slot, lane, random);
        left--;
      }
      lane = Long.lowestOneBit(lanes[slot] & -(2 * lane));
      if (lane == 0) {
        slot++;
        lane = 1;
      }
    }
  }

  private void drawValue(SplittableRandom random) {
    int pivotLimb;
    do {
      value[0] = random.nextLong() & free[0];
      pivotLimb = 0;
      for (int l = 1; l < limbs; l++) {
        value[l] = random.nextLong() & free[l];
        pivotLimb = value[l] == 0 ? pivotLimb : l;
      }
    } while (value[pivotLimb] == 0);
    free[pivotLimb] ^= Long.lowestOneBit(value[pivotLimb]);
  }

  /** Each shift of the coins puts unused ones under the lanes, which are at least 8 bits apart. */
  private void spread(int slot, long lane, SplittableRandom random) {
    long coins = random.nextLong();
    add(slot, (coins & lanes[slot] & -lane) | lane);
    for (int later = 1; slot + later < lanes.length; later++) {
      coins = later % 8 == 0 ? random.nextLong() : coins >>> 1;
      add(slot + later, coins & lanes[slot + later]);
    }
  }

  /** One product copies the value to all the chosen lanes, with no carry. */
  private void add(int slot, long chosen) {
    error[slot * limbs] ^= value[0] * chosen;
    for (int l = 1; l < limbs; l++) {
      error[slot * limbs + l] ^= value[l] * chosen;
    }
  }

  /** Writes the error out in rising order, as {@link #fill} does, and clears it. */
  private void moveError(int start) {
    for (int i = 0, l = 0, at = start; i < error.length; i++) {
      errors.putLong(at + 8 * l, error[i]);
      error[i] = 0;
      if (++l == limbs) {
        l = 0;
        at += slotColumns * elementBytes;
      }
    }
  }
}
