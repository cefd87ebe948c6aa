package org.gabidulin.algebra.integer;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** The powers of θ(ζ) = ζ^w, for a p-th root of unity ζ, and the number theory behind them. */
public final class Automorphisms {
  /** A long holds the sum of 2^11 numbers of this many bits. */
  private static final int SHORT_BITS = 51;

  private final int[] exponents;

  /** Takes a prime p and a primitive root w modulo p, with w from 1 to p − 1. */
  public Automorphisms(int p, int w) {
    exponents = new int[p - 1];
    exponents[0] = 1;
    for (int i = 1; i < exponents.length; i++) {
      exponents[i] = exponents[i - 1] * w % p;
    }
  }

  /** Returns the c below p with θ^times(ζ) = ζ^c. */
  public int exponent(int times) {
    return exponents[Math.floorMod(times, exponents.length)];
  }

  /**
   * Returns {@code count} elements of Z[ζ], one after the other, with no product: element a is the
   * sum of v_b·ζ^exponent(a, b). The coefficients of the v_b are given {@code width} at a time.
   */
  public List<BigInteger> rotatedSums(
      List<BigInteger> values, int width, int count, IntBinaryOperator exponent) {
    int bits = values.stream().mapToInt(BigInteger::bitLength).max().orElse(0);
    if (bits <= SHORT_BITS) {
      long[] small = values.stream().mapToLong(BigInteger::longValue).toArray();
      return Arrays.stream(rotatedSums(small, width, count, exponent))
          .mapToObj(sum -> RationalVector.shared(BigInteger.valueOf(sum)))
          .toList();
    }
    int half = bits / 2;
    BigInteger mask = BigInteger.ONE.shiftLeft(half).subtract(BigInteger.ONE);
    List<BigInteger> low =
        rotatedSums(values.stream().map(mask::and).toList(), width, count, exponent);
    List<BigInteger> high =
        rotatedSums(values.stream().map(x -> x.shiftRight(half)).toList(), width, count, exponent);
    return IntStream.range(0, low.size())
        .mapToObj(i -> high.get(i).shiftLeft(half).add(low.get(i)))
        .toList();
  }

  /** The same, for numbers of at most {@link #SHORT_BITS} bits. */
  public long[] rotatedSums(long[] values, int width, int count, IntBinaryOperator exponent) {
    int p = exponents.length + 1;
    var sums = new long[count * (p - 1)];
    for (int a = 0; a < count; a++) {
      var terms = new long[2 * p];
      for (int b = 0; b < values.length / width; b++) {
        int shift = Math.floorMod(exponent.applyAsInt(a, b), p);
        for (int i = 0; i < width; i++) {
          terms[shift + i] += values[b * width + i];
        }
      }
      // ζ^p = 1, and the first p powers sum to zero.
      for (int i = 0; i < p - 1; i++) {
        sums[a * (p - 1) + i] = terms[i] + terms[p + i] - terms[p - 1];
      }
    }
    return sums;
  }

  /**
   * Returns a·φ(a)···φ^(count−1)(a) in about 2·log count products, for a count of at least 1.
   *
   * @param times the product, which need not commute
   * @param conjugate gives φ^i(x) from x and i
   */
  public static <E> E product(
      E a, int count, BinaryOperator<E> times, BiFunction<E, Integer, E> conjugate) {
    if (count == 1) {
      return a;
    }
    if (count % 2 == 1) {
      return times.apply(a, conjugate.apply(product(a, count - 1, times, conjugate), 1));
    }
    E half = product(a, count / 2, times, conjugate);
    return times.apply(half, conjugate.apply(half, count / 2));
  }

  /** Returns whether a number above 1 is prime. */
  public static boolean isPrime(int number) {
    for (int divisor = 2; divisor <= number / divisor; divisor++) {
      if (number % divisor == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the powers of w are all the nonzero residues modulo a prime p. */
  public static boolean isPrimitiveRoot(int w, int p) {
    int residue = Math.floorMod(w, p);
    // Any order but p − 1 divides (p − 1) / f, for some prime factor f.
    for (int rest = p - 1, f = 2; rest > 1; f = f > rest / f ? rest : f + 1) {
      if (rest % f == 0 && power(residue, (p - 1) / f, p) == 1) {
        return false;
      }
      while (rest % f == 0) {
        rest /= f;
      }
    }
    return residue != 0;
  }

  private static long power(long base, int exponent, int p) {
    long root = exponent < 2 ? 1 : power(base, exponent / 2, p);
    return root * root % p * (exponent % 2 == 1 ? base : 1) % p;
  }

  /** Returns the least primitive root modulo a prime p. */
  public static int leastPrimitiveRoot(int p) {
    int w = 1;
    while (!isPrimitiveRoot(w, p)) {
      w++;
    }
    return w;
  }
}
