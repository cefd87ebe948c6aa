package org.gabidulin.algebra.cyclotomic;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A rational number, in lowest terms and with a positive denominator.
 *
 * @param numerator the numerator, which carries the sign
 * @param denominator the denominator
 */
public record Rational(BigInteger numerator, BigInteger denominator) {
  /** The most digits that {@link #parse} takes in a numerator, or in a denominator. */
  public static final int MAX_DIGITS = 10_000;

  private static final Pattern FRACTION = Pattern.compile("([+-]?)(\\d++) *+/ *+([+-]?)(\\d++)");
  private static final Pattern DECIMAL =
      Pattern.compile("([+-]?)(?=\\.?\\d)(\\d*+)(?:\\.(\\d*+))?(?:[eE]([+-]?\\d++))?");
  private static final int MAX_EXPONENT_LENGTH = 9;
  private static final int QUOTED_LENGTH = 40;

  /**
   * Brings the fraction to lowest terms.
   *
   * @throws IllegalArgumentException if the denominator is zero
   */
  public Rational {
    if (denominator.signum() == 0) {
      throw new IllegalArgumentException("a denominator is zero");
    }
    if (!denominator.equals(BigInteger.ONE)) {
      BigInteger gcd = numerator.gcd(denominator);
      BigInteger divisor = denominator.signum() < 0 ? gcd.negate() : gcd;
      numerator = numerator.divide(divisor);
      denominator = denominator.divide(divisor);
    }
  }

  /** Returns an integer. */
  public static Rational of(long value) {
    return of(value, 1);
  }

  /**
   * Returns a fraction.
   *
   * @throws IllegalArgumentException if the denominator is zero
   */
  public static Rational of(long numerator, long denominator) {
    return new Rational(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /**
   * Reads an integer, a fraction or a decimal, exactly: {@code 7}, {@code -3/4}, {@code 0.1} or
   * {@code 2.5e-3}.
   *
   * @throws IllegalArgumentException if the text is none of these, or has more than {@link
   *     #MAX_DIGITS} digits once its exponent is written out
   */
  public static Rational parse(String text) {
    Matcher decimal = DECIMAL.matcher(text);
    if (decimal.matches()) {
      return decimal(decimal, text);
    }
    Matcher fraction = FRACTION.matcher(text);
    if (!fraction.matches()) {
      throw new IllegalArgumentException(quote(text) + " is not an integer, decimal or fraction");
    }
    BigInteger denominator = integer(fraction.group(3), fraction.group(4), 0, text);
    if (denominator.signum() == 0) {
      throw new IllegalArgumentException(quote(text) + " divides by zero");
    }
    return new Rational(integer(fraction.group(1), fraction.group(2), 0, text), denominator);
  }

  private static Rational decimal(Matcher parts, String text) {
    String places = parts.group(3) == null ? "" : parts.group(3);
    String exponent = parts.group(4) == null ? "0" : parts.group(4);
    if (exponent.length() > MAX_EXPONENT_LENGTH) {
      throw tooLong(text);
    }
    long shift = Long.parseLong(exponent) - places.length();
    return new Rational(
        integer(parts.group(1), parts.group(2) + places, Math.max(0, shift), text),
        integer("", "1", Math.max(0, -shift), text));
  }

  private static BigInteger integer(String sign, String digits, long zeros, String text) {
    if (digits.length() + zeros > MAX_DIGITS) {
      throw tooLong(text);
    }
    return new BigInteger(sign + digits).multiply(BigInteger.TEN.pow((int) zeros));
  }

  private static IllegalArgumentException tooLong(String text) {
    return new IllegalArgumentException(
        quote(text) + " has more than " + MAX_DIGITS + " digits when written out");
  }

  private static String quote(String text) {
    return "'"
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
        + "'";
  }

  /** Returns an integer such as {@code 7}, or a fraction such as {@code -3/4}. */
  @Override
  public String toString() {
    return denominator.equals(BigInteger.ONE)
        ? numerator.toString()
        : numerator + "/" + denominator;
  }
}
