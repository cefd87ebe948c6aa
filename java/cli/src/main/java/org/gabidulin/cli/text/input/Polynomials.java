package org.gabidulin.cli.text.input;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.gabidulin.algebra.field.FiniteField;

/** Reads a modulus: an integer, or a polynomial in any one variable. */
final class Polynomials {
  private Polynomials() {}

  static BigInteger parse(Value value, int p) {
    if (value instanceof Value.Items || value.text().startsWith("[")) {
      throw new IllegalArgumentException(
          "a list of coefficients could begin at either end: write x^4 + x + 1, or an integer");
    }
    String text = TextParser.plainCharacters(value.text());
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
              .formatted(Errors.quote(text), p));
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
