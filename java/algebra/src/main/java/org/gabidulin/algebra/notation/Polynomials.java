package org.gabidulin.algebra.notation;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.gabidulin.algebra.field.FiniteField;

/** Polynomials over GF(p), each held as the integer whose base-p digits are its coefficients. */
public final class Polynomials {
  private Polynomials() {}

  /** Returns a field's modulus, as a polynomial in x. */
  public static String modulus(FiniteField field) {
    return format(field.modulus(), field.characteristic(), "x");
  }

  /** Returns, for example, {@code 2*a^3 + a + 1}. */
  public static String format(BigInteger digits, int p, String variable) {
    var terms = new ArrayDeque<String>();
    BigInteger rest = digits;
    for (int i = 0; rest.signum() != 0; i++) {
      BigInteger[] quotientAndDigit = rest.divideAndRemainder(BigInteger.valueOf(p));
      rest = quotientAndDigit[0];
      int digit = quotientAndDigit[1].intValue();
      String power = i == 1 ? variable : variable + "^" + i;
      if (digit != 0) {
        terms.push(i == 0 ? String.valueOf(digit) : digit == 1 ? power : digit + "*" + power);
      }
    }
    return terms.isEmpty() ? "0" : String.join(" + ", terms);
  }

  /** Reads a modulus: an integer, or a polynomial in any one variable. */
  public static BigInteger parse(String written, int p) {
    if (written.startsWith("[")) {
      throw new IllegalArgumentException(
          "a list of coefficients could begin at either end: write x^4 + x + 1, or an integer");
    }
    String text = Typography.plain(written);
    Optional<BigInteger> literal = Integers.literal(text);
    if (literal.isPresent()) {
      return literal.get();
    }
    List<Terms.Term> terms = Terms.of(Terms.starred(text));
    var variables = new HashSet<String>();
    var coefficients = new TreeMap<Integer, BigInteger>();
    for (Terms.Term term : terms) {
      BigInteger coefficient = Terms.residue(term.coefficient(), p);
      BigInteger degree = BigInteger.ZERO;
      for (Terms.Power power : term.powers()) {
        if (power.name().equals("Z(" + p + ")")) {
          BigInteger scalar = Generators.primitiveRoot(p);
          coefficient =
              coefficient.multiply(scalar.modPow(power.exponent(), BigInteger.valueOf(p)));
        } else {
          variables.add(power.name());
          degree = degree.add(power.exponent());
        }
      }
      coefficients.merge(checkedDegree(degree), coefficient, BigInteger::add);
    }
    if (variables.size() != 1 || variables.iterator().next().startsWith("Z(")) {
      throw new IllegalArgumentException(
          "%s is neither an integer nor a polynomial over GF(%s) such as x^4 + x + 1"
              .formatted(Refusals.quote(text), p));
    }
    BigInteger base = BigInteger.valueOf(p);
    return coefficients.entrySet().stream()
        .map(term -> term.getValue().mod(base).multiply(base.pow(term.getKey())))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static int checkedDegree(BigInteger degree) {
    if (degree.signum() < 0 || degree.compareTo(BigInteger.valueOf(FiniteField.MAX_BITS)) > 0) {
      throw new IllegalArgumentException(
          "exponents must be from 0 to " + FiniteField.MAX_BITS + ", but one is " + degree);
    }
    return degree.intValue();
  }
}
