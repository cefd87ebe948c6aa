package org.gabidulin.codes.list;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Arithmetic in GF(p) on planes, each of which holds one digit for every lane. Every loop is one
 * that the JIT vectorises.
 *
 * @param <P> the type of a plane
 */
interface Planes<P> {
  /** Returns a plane of zeros. */
  P zeros();

  void clear(P plane);

  /** Gives a digit to a lane that holds 0. */
  void set(P plane, int lane, int digit);

  /** into ← a + digit, reduced. */
  void offset(P a, int digit, P into);

  /** sum ← sum + a·b − c·d. */
  void addDeterminant(P a, P b, P c, P d, P sum);

  /** sum ← sum + digit·a. */
  void addMultiple(int digit, P a, P sum);

  /** Clears from a set the lanes in which a reduced plane is not 0. */
  void keepZeros(P plane, BitSet lanes);

  /** GF(2), with a bit for each lane. */
  record Bits(int lanes) implements Planes<long[]> {
    static final int MAX_LANES = 4096;

    @Override
    public long[] zeros() {
      return new long[(lanes + 63) / 64];
    }

    @Override
    public void clear(long[] plane) {
      Arrays.fill(plane, 0);
    }

    @Override
    public void set(long[] plane, int lane, int digit) {
      plane[lane / 64] |= (long) digit << lane;
    }

    @Override
    public void offset(long[] a, int digit, long[] into) {
      long mask = -digit;
      for (int i = 0; i < into.length; i++) {
        into[i] = a[i] ^ mask;
      }
    }

    @Override
    public void addDeterminant(long[] a, long[] b, long[] c, long[] d, long[] sum) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] ^= (a[i] & b[i]) ^ (c[i] & d[i]);
      }
    }

    @Override
    public void addMultiple(int digit, long[] a, long[] sum) {
      long mask = -digit;
      for (int i = 0; i < sum.length; i++) {
        sum[i] ^= a[i] & mask;
      }
    }

    @Override
    public void keepZeros(long[] plane, BitSet lanes) {
      lanes.andNot(BitSet.valueOf(plane));
    }
  }

  /**
   * An odd GF(p), with a float for each lane. A reduced digit lies within about p/2 of 0. No field
   * whose rows can be counted in a long has enough digits for a sum to pass 2^24, so all are exact.
   */
  record Floats(int p, int lanes) implements Planes<float[]> {
    static final int MAX_LANES = 1024;

    /** A float this large has no bits for a fraction, so adding it rounds to an integer. */
    private static final float ROUNDER = 3 << 22;

    @Override
    public float[] zeros() {
      return new float[lanes];
    }

    @Override
    public void clear(float[] plane) {
      Arrays.fill(plane, 0);
    }

    @Override
    public void set(float[] plane, int lane, int digit) {
      plane[lane] = digit;
    }

    @Override
    public void offset(float[] a, int digit, float[] into) {
      float shift = digit;
      float prime = p;
      float reciprocal = 1 / prime;
      for (int i = 0; i < into.length; i++) {
        float x = a[i] + shift;
        into[i] = x - prime * ((x * reciprocal + ROUNDER) - ROUNDER);
      }
    }

    @Override
    public void addDeterminant(float[] a, float[] b, float[] c, float[] d, float[] sum) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += a[i] * b[i] - c[i] * d[i];
      }
    }

    @Override
    public void addMultiple(int digit, float[] a, float[] sum) {
      float factor = digit;
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * a[i];
      }
    }

    @Override
    public void keepZeros(float[] plane, BitSet lanes) {
      for (int lane = lanes.nextSetBit(0); lane >= 0; lane = lanes.nextSetBit(lane + 1)) {
        if (plane[lane] != 0) {
          lanes.clear(lane);
        }
      }
    }
  }
}
