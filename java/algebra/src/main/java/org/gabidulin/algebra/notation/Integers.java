package org.gabidulin.algebra.notation;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Integers in decimal, hex, binary and octal, and as programs print whole floating-point ones. */
public final class Integers {
  /** The digits of an integer in an element or a setting. */
  static final int MOST_DIGITS = 300;

  private static final int DOUBLE_BITS = 53;

  /** Holds the patterns apart, so that plain integers do not pay for compiling them. */
  private static final class Rare {
    static final Pattern FLOAT =
        Pattern.compile("[+-]?\\d+(?:\\.|(?=[eE][+-]))(\\d*)([eE][+-]?\\d{1,3})?");
    static final Pattern NUMPY = Pattern.compile("(?:np\\.)?u?int\\d+\\((\\d+)\\)");
    static final Pattern POWER = Pattern.compile("(\\d{1,10}) *(?:\\^|\\*\\*) *(\\d{1,3})");
  }

  private Integers() {}

  /** Reads a setting, which may also be a power such as {@code 2^8}. */
  public static BigInteger parse(String text) {
    Optional<BigInteger> literal = literal(text);
    if (literal.isPresent()) {
      return literal.get();
    }
    Matcher power = Rare.POWER.matcher(text);
    if (power.matches()) {
      return new BigInteger(power.group(1)).pow(Integer.parseInt(power.group(2)));
    }
    throw new IllegalArgumentException(Refusals.quote(text) + " is not an integer");
  }

  /** Returns the integer that a text is, or nothing if it is no number at all. */
  static Optional<BigInteger> literal(String text) {
    Optional<BigInteger> plain = plain(text);
    if (plain.isPresent()) {
      return plain;
    }
    Matcher numpy = Rare.NUMPY.matcher(text);
    if (numpy.matches()) {
      return plain(numpy.group(1));
    }
    Matcher real = Rare.FLOAT.matcher(text);
    return real.matches() ? Optional.of(whole(text, real)) : Optional.empty();
  }

  private static Optional<BigInteger> plain(String text) {
    int at = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int radix = 10;
    if (text.length() > at + 2 && text.charAt(at) == '0') {
      radix =
          switch (text.charAt(at + 1)) {
            case 'x', 'X' -> 16;
            case 'b', 'B' -> 2;
            case 'o', 'O' -> 8;
            default -> 10;
          };
    }
    String digits = text.substring(radix == 10 ? at : at + 2);
    for (int i = 0; i < digits.length(); i++) {
      if (Character.digit(digits.charAt(i), radix) < 0) {
        return Optional.empty();
      }
    }
    if (digits.isEmpty()) {
      return Optional.empty();
    }
    checkDigits(digits);
    var value = new BigInteger(digits, radix);
    return Optional.of(text.startsWith("-") ? value.negate() : value);
  }

  private static BigInteger whole(String text, Matcher real) {
    checkDigits(text);
    var value = new BigDecimal(text);
    String problem = "";
    if (real.group(2) == null && real.group(1).length() == 3) {
      problem = "is ambiguous: write it with no thousands separator and no decimals";
    } else if (value.stripTrailingZeros().scale() > 0) {
      problem = "is not an integer";
    } else if (value.scale() < 0 || value.toBigInteger().bitLength() > DOUBLE_BITS) {
      problem = "was rounded to floating point: export it as an integer, or as text";
    }
    if (!problem.isEmpty()) {
      throw new IllegalArgumentException(Refusals.quote(text) + " " + problem);
    }
    return value.toBigInteger();
  }

  private static void checkDigits(String digits) {
    Refusals.checkLimit(digits.length(), MOST_DIGITS, "digits in an integer");
  }
}
