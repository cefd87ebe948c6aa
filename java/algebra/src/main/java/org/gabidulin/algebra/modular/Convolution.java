package org.gabidulin.algebra.modular;

import java.util.Arrays;

/**
 * The exact product of polynomials with at most 1,024 coefficients below 2^26, by the fast Fourier
 * transform. Each coefficient is cut into halves of 13 bits. Sums of their products stay below
 * 2^37, where the rounding errors of doubles add up to less than 1/100.
 *
 * <p>A real polynomial of degree below 2n is held modulo x^n − i, as n complex numbers: the real
 * parts, and then the imaginary ones, which are its upper coefficients.
 */
final class Convolution {
  private static final int HALF = 13;
  private static final int MAX_LENGTH = 1024;

  /** The transforms take as long as this many schoolbook terms, for each of the n places. */
  private static final int COST = 170;

  /** Node k has the root r, and splits x^2h − r² into x^h − r at node 2k and x^h + r at 2k + 1. */
  private static final double[] COS = new double[MAX_LENGTH];

  private static final double[] SIN = new double[MAX_LENGTH];

  static {
    var angles = new double[MAX_LENGTH];
    for (int k = 1; k < MAX_LENGTH; k++) {
      angles[k] = k == 1 ? 0.25 : (angles[k / 2] + k % 2) / 2;
      COS[k] = Math.cos(Math.PI * angles[k]);
      SIN[k] = Math.sin(Math.PI * angles[k]);
    }
  }

  private Convolution() {}

  /** Returns whether a product by this polynomial is faster here than term by term. */
  static boolean pays(int[] a) {
    return a.length > COST
        && Arrays.stream(a).filter(x -> x != 0).count() * a.length > (long) COST * places(a);
  }

  private static int places(int[] a) {
    return Integer.highestOneBit(2 * a.length - 1);
  }

  /** Returns the product of two polynomials of equal length, padded to {@code length} terms. */
  static long[] of(int[] a, int[] b, int length) {
    int n = places(a);
    double[][] x = {forward(a, 0, n), forward(a, HALF, n)};
    double[][] y = {forward(b, 0, n), forward(b, HALF, n)};
    var product = new long[length];
    for (int place = 0; place <= 2; place++) {
      var sum = new double[2 * n];
      for (int u = place / 2; u <= Math.min(place, 1); u++) {
        addProduct(sum, x[u], y[place - u], n);
      }
      backward(sum, n);
      double scale = 1.0 / n;
      for (int i = 0; i < 2 * a.length - 1; i++) {
        product[i] += (long) (sum[i] * scale + 0.5) << (HALF * place);
      }
    }
    return product;
  }

  private static void addProduct(double[] sum, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += x[i] * y[i] - x[n + i] * y[n + i];
      sum[n + i] += x[i] * y[n + i] + x[n + i] * y[i];
    }
  }

  private static double[] forward(int[] coefficients, int shift, int n) {
    var z = new double[2 * n];
    for (int i = 0; i < coefficients.length; i++) {
      z[i] = (coefficients[i] >> shift) & ((1 << HALF) - 1);
    }
    for (int h = n / 2, k = 1; h > 0; h /= 2) {
      for (int start = 0; start < n; start += 2 * h, k++) {
        double cos = COS[k];
        double sin = SIN[k];
        for (int i = start; i < start + h; i++) {
          double re = z[i + h] * cos - z[n + i + h] * sin;
          double im = z[i + h] * sin + z[n + i + h] * cos;
          z[i + h] = z[i] - re;
          z[n + i + h] = z[n + i] - im;
          z[i] += re;
          z[n + i] += im;
        }
      }
    }
    return z;
  }

  /** Undoes the transform, but for a factor of n. */
  private static void backward(double[] z, int n) {
    for (int h = 1, k = n - 1; h < n; h *= 2) {
      for (int start = n - 2 * h; start >= 0; start -= 2 * h, k--) {
        double cos = COS[k];
        double sin = SIN[k];
        for (int i = start; i < start + h; i++) {
          double re = z[i] - z[i + h];
          double im = z[n + i] - z[n + i + h];
          z[i] += z[i + h];
          z[n + i] += z[n + i + h];
          z[i + h] = re * cos + im * sin;
          z[n + i + h] = im * cos - re * sin;
        }
      }
    }
  }
}
