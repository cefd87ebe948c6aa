package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.codes.internal.PackedWords;

/**
 * Uniform errors of a rank for q = 2, drawn about as fast as the engines decode them. Stored
 * simulations depend on the order of its draws. Immutable.
 *
 * <p>An error needs no elimination, and none is thrown away. Of the matrices whose last c columns
 * add r to the rank, a share (2^(c−r) − 1)/(2^c − 1) has the next column within the span so far.
 * Any other column brings a new value: uniform, nonzero, and zero at the earlier values' pivots.
 * That value goes into its column, and into each later one with chance 1/2.
 */
public final class BinaryErrors {
  private static final int PIECE_BYTES = 1 << 13;

  private final FiniteField field;
  private final Slots slots;
  private final int n;

  /** For each slot, the lowest bit of each of its entries. */
  private final long[] lanes;

  /** The share above, for each c and r. */
  private final double[][] within;

  /** Takes a field with q = 2, and the length of a word. */
  public BinaryErrors(FiniteField field, int n) {
    this(field, n, 1);
  }

  /** The same for a word whose entries are each {@code height} elements, one above another. */
  public BinaryErrors(FiniteField field, int n, int height) {
    this.field = field;
    this.n = n;
    slots = new Slots(field, height);
    lanes = new long[slots.count(n)];
    Arrays.setAll(lanes, slot -> slots.spread(~(-1L << Math.min(n - slot * slots.lanes, 8))));
    within = new double[n + 1][Math.min(n, field.degree()) + 1];
    for (int c = 1; c <= n; c++) {
      double least = Math.scalb(1.0, -c);
      for (int r = 0; r < within[c].length; r++) {
        within[c][r] = (Math.scalb(1.0, -r) - least) / (1 - least);
      }
    }
  }

  /** Adds an error to each of {@code count} words, from the buffer's position on. */
  public void add(ByteBuffer words, int count, int rank, RandomGenerator random) {
    int wordBytes = n * slots.entryBytes;
    int most = Math.min(count, 1 + PIECE_BYTES / wordBytes);
    byte[] drawn = new byte[most * wordBytes + Long.BYTES];
    ByteBuffer errors = ByteBuffer.wrap(drawn).order(ByteOrder.LITTLE_ENDIAN);
    byte[] piece = new byte[most * wordBytes];
    var draw = new Draw(random);
    for (int first = 0; first < count; first += most) {
      int bytes = Math.min(most, count - first) * wordBytes;
      for (int at = 0; at < bytes; at += wordBytes) {
        slots.move(draw.error(rank), errors, at);
      }
      int start = words.position() + first * wordBytes;
      words.get(start, piece, 0, bytes);
      PackedWords.subtract(field, piece, drawn, bytes);
      words.put(start, piece, 0, bytes);
    }
  }

  /** The state of one call. */
  private final class Draw {
    private final int limbs = slots.limbs;

    /** The bits of each limb that are no pivot yet. */
    private final long[] free = new long[limbs];

    private final long[] value = new long[limbs];
    private final long[] chosen = new long[lanes.length];
    private final long[][] error = slots.zero(n);
    private RandomGenerator random;

    Draw(RandomGenerator random) {
      this.random = random;
    }

    /** Returns the next error. The caller clears it. */
    long[][] error(int rank) {
      free[0] = slots.used[0];
      for (int l = 1; l < limbs; l++) {
        free[l] = slots.used[l];
      }
      int slot = 0;
      long lane = 1;
      for (int columns = n, left = rank; left > 0; columns--) {
        if (random.nextDouble() >= within[columns][left]) {
          drawValue();
          spread(slot, lane);
          left--;
        }
        lane = Long.lowestOneBit(lanes[slot] & -(2 * lane));
        if (lane == 0) {
          slot++;
          lane = 1;
        }
      }
      return error;
    }

    private void drawValue() {
      for (int rejected = 0; ; rejected++) {
        random = Draws.sound(random, rejected);
        value[0] = random.nextLong() & free[0];
        int pivotLimb = 0;
        for (int l = 1; l < limbs; l++) {
          value[l] = random.nextLong() & free[l];
          pivotLimb = value[l] == 0 ? pivotLimb : l;
        }
        if (value[pivotLimb] != 0) {
          free[pivotLimb] ^= Long.lowestOneBit(value[pivotLimb]);
          return;
        }
      }
    }

    /**
     * Each shift of the coins puts unused ones under the lanes, which are 8 bits apart or more. One
     * product copies the value to all the chosen lanes, with no carry.
     */
    private void spread(int first, long lane) {
      long[] lowest = error[0];
      long low = value[0];
      long coins = random.nextLong();
      chosen[first] = (coins & lanes[first] & -lane) | lane;
      lowest[first] ^= low * chosen[first];
      for (int slot = first + 1; slot < lowest.length; slot++) {
        coins = ((slot - first) & 7) == 0 ? random.nextLong() : coins >>> 1;
        chosen[slot] = coins & lanes[slot];
        lowest[slot] ^= low * chosen[slot];
      }
      slots.addUpperLimbs(error, first, value, 0, chosen);
    }
  }
}
