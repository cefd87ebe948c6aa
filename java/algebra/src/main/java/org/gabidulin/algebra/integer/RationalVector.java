package org.gabidulin.algebra.integer;

import java.math.BigInteger;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Rationals as integers over one denominator.
 *
 * @param numerators the integers, in a list that nobody changes
 * @param denominator a positive integer
 */
public record RationalVector(List<BigInteger> numerators, BigInteger denominator) {
  /** The limit on a count of numbers times the digits of the longest, which bounds memory. */
  public static final int MAX_TOTAL_DIGITS = 20_000_000;

  private static final int SHARED_BITS = 12;
  private static final BigInteger[] SHARED =
      IntStream.range(-1 << SHARED_BITS, 1 << SHARED_BITS)
          .mapToObj(BigInteger::valueOf)
          .toArray(BigInteger[]::new);

  private static final double DIGITS_PER_BIT = Math.log10(2);

  /**
   * Puts fractions over their least common denominator, which a few short ones can make long.
   *
   * @param count how many numbers of that length the computation will hold, or 0 for no limit
   * @throws IllegalArgumentException if they would be past {@link #MAX_TOTAL_DIGITS}
   */
  public static <T> RationalVector of(
      List<T> values, Function<T, BigInteger> above, Function<T, BigInteger> below, int count) {
    BigInteger common = BigInteger.ONE;
    int wholeBits = 0;
    for (T value : values) {
      common = lcm(common, below.apply(value));
      wholeBits =
          Math.max(wholeBits, above.apply(value).bitLength() - below.apply(value).bitLength());
      if (((long) wholeBits + common.bitLength()) * count * DIGITS_PER_BIT > MAX_TOTAL_DIGITS) {
        throw new IllegalArgumentException(
            "the numbers are too long: over their common denominator, %s of them may have %s digits each"
                .formatted(count, MAX_TOTAL_DIGITS / count));
      }
    }
    BigInteger denominator = common;
    return new RationalVector(
        values.stream()
            .map(x -> shared(above.apply(x).multiply(denominator.divide(below.apply(x)))))
            .toList(),
        denominator);
  }

  /** A word may hold a million small numbers, and each of its own would take 64 bytes. */
  static BigInteger shared(BigInteger value) {
    return value.bitLength() <= SHARED_BITS ? SHARED[value.intValue() + (1 << SHARED_BITS)] : value;
  }

  private static BigInteger lcm(BigInteger a, BigInteger b) {
    BigInteger rest = a.mod(b);
    return rest.signum() == 0 ? a : a.multiply(b.divide(b.gcd(rest)));
  }

  /** Returns the same rationals over the least denominator. */
  public RationalVector inLowestTerms() {
    BigInteger gcd = denominator;
    for (int i = 0; i < numerators.size() && !gcd.equals(BigInteger.ONE); i++) {
      gcd = gcd.gcd(numerators.get(i).remainder(gcd));
    }
    BigInteger divisor = gcd;
    boolean lowest = divisor.equals(BigInteger.ONE);
    return new RationalVector(
        numerators.stream().map(x -> shared(lowest ? x : x.divide(divisor))).toList(),
        denominator.divide(divisor));
  }

  /** Returns this plus a multiple of a vector of the same length. */
  public RationalVector plus(int factor, RationalVector other) {
    BigInteger gcd = denominator.gcd(other.denominator);
    BigInteger own = other.denominator.divide(gcd);
    BigInteger others = denominator.divide(gcd).multiply(BigInteger.valueOf(factor));
    return new RationalVector(
        IntStream.range(0, numerators.size())
            .mapToObj(
                i -> numerators.get(i).multiply(own).add(other.numerators.get(i).multiply(others)))
            .toList(),
        denominator.multiply(own));
  }

  /** Returns the fractions, each made from its numerator and the denominator. */
  public <T> List<T> fractions(BiFunction<BigInteger, BigInteger, T> fraction) {
    return numerators.stream().map(x -> fraction.apply(x, denominator)).toList();
  }

  /** Cuts the vector into parts of equal length. */
  public List<RationalVector> split(int width) {
    return IntStream.range(0, numerators.size() / width)
        .mapToObj(
            i -> new RationalVector(numerators.subList(i * width, (i + 1) * width), denominator))
        .toList();
  }
}
