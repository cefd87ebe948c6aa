package org.gabidulin.algebra.modular;

import java.math.BigInteger;
import java.util.List;
import org.gabidulin.algebra.cyclotomic.Rational;

/**
 * Rationals as integers over one denominator.
 *
 * @param numerators the integers, in a list that nobody changes
 * @param denominator a positive integer
 */
public record RationalVector(List<BigInteger> numerators, BigInteger denominator) {
  /** The limit on a count of numbers times the digits of the longest, which bounds memory. */
  public static final int MAX_TOTAL_DIGITS = 20_000_000;

  private static final double DIGITS_PER_BIT = Math.log10(2);

  /** Puts rationals over their least common denominator. */
  public static RationalVector of(List<Rational> values) {
    return ofInput(values, 0);
  }

  /**
   * As {@link #of}, for a caller's numbers: a few short fractions can make a long denominator.
   *
   * @param count how many numbers of that length the computation will hold
   * @throws IllegalArgumentException if they would be past {@link #MAX_TOTAL_DIGITS}
   */
  public static RationalVector ofInput(List<Rational> values, int count) {
    BigInteger common = BigInteger.ONE;
    int wholeBits = 0;
    for (Rational value : values) {
      common = lcm(common, value.denominator());
      wholeBits =
          Math.max(wholeBits, value.numerator().bitLength() - value.denominator().bitLength());
      if (((long) wholeBits + common.bitLength()) * count * DIGITS_PER_BIT > MAX_TOTAL_DIGITS) {
        throw new IllegalArgumentException(
            "the numbers are too long: over their common denominator, %s of them may have %s digits each"
                .formatted(count, MAX_TOTAL_DIGITS / count));
      }
    }
    return over(common, values);
  }

  private static BigInteger lcm(BigInteger a, BigInteger b) {
    BigInteger rest = a.mod(b);
    return rest.signum() == 0 ? a : a.multiply(b.divide(b.gcd(rest)));
  }

  private static RationalVector over(BigInteger common, List<Rational> values) {
    return new RationalVector(
        values.stream().map(x -> x.numerator().multiply(common.divide(x.denominator()))).toList(),
        common);
  }

  /** Returns the same rationals over the least denominator. */
  public RationalVector inLowestTerms() {
    BigInteger gcd = denominator;
    for (int i = 0; i < numerators.size() && !gcd.equals(BigInteger.ONE); i++) {
      gcd = gcd.gcd(numerators.get(i).remainder(gcd));
    }
    BigInteger divisor = gcd;
    return divisor.equals(BigInteger.ONE)
        ? this
        : new RationalVector(
            numerators.stream().map(x -> x.divide(divisor)).toList(), denominator.divide(divisor));
  }

  /** Returns the rationals. */
  public List<Rational> rationals() {
    return numerators.stream().map(x -> new Rational(x, denominator)).toList();
  }
}
