package org.gabidulin.codes.internal.odd;

/**
 * The two inner loops of {@link DigitArithmetic}, which reduce nothing that a lane can hold. Each
 * keeps a block of four limbs in registers, since the JIT's own unrolling suits only long loops.
 */
final class Limbs {
  /** The length of every element, and of every image in a map, is a multiple of this. */
  static final int BLOCK = 4;

  private Limbs() {}

  /** Adds to a sum the product of b and the first limbs of a. */
  static void addProduct(long[] a, int limbs, long[] b, long[] sum) {
    for (int j = 0; j < b.length; j += BLOCK) {
      addBlockProduct(a, limbs, b, j, sum);
    }
  }

  private static void addBlockProduct(long[] a, int limbs, long[] b, int j, long[] sum) {
    long b0 = b[j];
    long b1 = b[j + 1];
    long b2 = b[j + 2];
    long b3 = b[j + 3];
    long carry0 = 0;
    long carry1 = 0;
    long carry2 = 0;
    long carry3 = 0;
    for (int i = 0; i < limbs; i++) {
      long x = a[i];
      sum[i + j] += carry0 + x * b0;
      carry0 = carry1 + Math.multiplyHigh(x, b0) + x * b1;
      carry1 = carry2 + Math.multiplyHigh(x, b1) + x * b2;
      carry2 = carry3 + Math.multiplyHigh(x, b2) + x * b3;
      carry3 = Math.multiplyHigh(x, b3);
    }
    sum[limbs + j] += carry0;
    sum[limbs + j + 1] += carry1;
    sum[limbs + j + 2] += carry2;
    sum[limbs + j + 3] += carry3;
  }

  /** Adds to a sum Σ digits[i]·(image i), where {@code map[limb][i]} is a limb of that image. */
  static void addImage(long[][] map, long[] digits, long[] sum) {
    for (int j = 0; j < map.length; j += BLOCK) {
      long[] row0 = map[j];
      long[] row1 = map[j + 1];
      long[] row2 = map[j + 2];
      long[] row3 = map[j + 3];
      long sum0 = 0;
      long sum1 = 0;
      long sum2 = 0;
      long sum3 = 0;
      for (int i = 0; i < row0.length; i++) {
        long digit = digits[i];
        sum0 += digit * row0[i];
        sum1 += digit * row1[i];
        sum2 += digit * row2[i];
        sum3 += digit * row3[i];
      }
      sum[j] += sum0;
      sum[j + 1] += sum1;
      sum[j + 2] += sum2;
      sum[j + 3] += sum3;
    }
  }

  /** As {@link #addProduct(long[], int, long[], long[])}, for a p so large that terms overflow. */
  static void addProductModulo(int p, long[] a, int limbs, long[] b, long[] sum) {
    for (int i = 0; i < limbs; i++) {
      for (int j = 0; j < limbs; j++) {
        sum[i + j] += a[i] * b[j] % p;
      }
    }
  }

  /** As {@link #addImage}, for a p so large that terms overflow. */
  static void addImageModulo(int p, long[][] map, long[] digits, long[] sum) {
    for (int j = 0; j < map.length; j++) {
      for (int i = 0; i < map[j].length; i++) {
        sum[j] += digits[i] * map[j][i] % p;
      }
    }
  }
}
