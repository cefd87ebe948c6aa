package org.gabidulin.algebra.notation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a sum such as {@code 2*a^3 - Z(3^2)^5 + 1} into its terms. */
final class Terms {
  /** A name raised to a power. */
  record Power(String name, BigInteger exponent) {}

  /** A signed integer times some powers. */
  record Term(BigInteger coefficient, List<Power> powers) {}

  private static final int MOST_FACTORS = 1024;
  private static final String NAME = "Z\\([\\d^, ]++\\)|(?:\\$|\\p{L}[\\p{L}\\d_]*+)(?:\\.1)?+";
  private static final Pattern FACTOR =
      Pattern.compile(
          "\\s*+(?<operator>[-+*]?+)\\s*+(?<number>\\d++)?+"
              + ("(?:(?<name>" + NAME + ")")
              + "(?:\\s*+(?:\\^|\\*\\*)\\s*+[({]?+(?<exponent>-?\\d++)[)}]?+)?+)?+\\s*+");

  private static final Pattern UNSTARRED = Pattern.compile("(?<![\\w.])([1-9]\\d*+)(?=\\p{L})");
  private static final Pattern COEFFICIENT =
      Pattern.compile("(^|\\+ ?)\\(([^()]++)\\) ?(\\* ?x(?:\\^\\d++)?)");

  private Terms() {}

  /** Puts in the stars that MATLAB and the galois package leave out, as in {@code 2x^4}. */
  static String starred(String text) {
    return UNSTARRED.matcher(text).replaceAll("$1*");
  }

  /** Turns {@code (a + 1)*x} into {@code a*x + 1*x}. */
  static String multipliedOut(String text) {
    return COEFFICIENT
        .matcher(text)
        .replaceAll(
            term ->
                Matcher.quoteReplacement(
                    term.group(1)
                        + term.group(2).replaceAll("(?<=\\w)(?= *+(?:[-+]|$))", term.group(3))));
  }

  /** Returns the terms; there are none if the text is no such sum. */
  static List<Term> of(String text) {
    Refusals.checkEntry(text.length());
    var terms = new ArrayList<Term>();
    Matcher factor = FACTOR.matcher(text);
    int factors = 0;
    for (int at = 0; at < text.length(); at = factor.end()) {
      if (!factor.region(at, text.length()).lookingAt() || !isSound(factor, at == 0)) {
        return List.of();
      }
      Refusals.checkLimit(++factors, MOST_FACTORS, "terms in an element");
      String operator = factor.group("operator");
      Term term =
          operator.equals("*")
              ? terms.remove(terms.size() - 1)
              : new Term(BigInteger.valueOf(operator.equals("-") ? -1 : 1), new ArrayList<>());
      if (factor.group("name") != null) {
        term.powers.add(new Power(factor.group("name"), orOne(factor.group("exponent"))));
      }
      terms.add(new Term(term.coefficient.multiply(orOne(factor.group("number"))), term.powers));
    }
    return terms;
  }

  /**
   * A product needs its star, or the damaged numbers {@code 1a} and {@code 0x} would be products.
   */
  private static boolean isSound(Matcher factor, boolean first) {
    boolean number = factor.group("number") != null;
    boolean name = factor.group("name") != null;
    boolean greek = name && factor.group("name").equals("α");
    return (number != name || greek) && !factor.group("operator").equals(first ? "*" : "");
  }

  private static BigInteger orOne(@Nullable String digits) {
    return digits == null ? BigInteger.ONE : Integers.parse(digits);
  }

  /** Refuses a coefficient of p or more, which is an element to us but a residue to others. */
  static BigInteger residue(BigInteger coefficient, int p) {
    BigInteger modulus = BigInteger.valueOf(p);
    if (coefficient.abs().compareTo(modulus) >= 0) {
      throw new IllegalArgumentException(
          "a polynomial's coefficients must be below %s, but one is %s"
              .formatted(p, Refusals.quote(coefficient.abs().toString())));
    }
    return coefficient.mod(modulus);
  }
}
