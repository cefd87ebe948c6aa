package org.gabidulin.codes.internal.sliced;

import java.math.BigInteger;
import java.util.Arrays;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;

/** Berlekamp's trace method, for an irreducible polynomial over GF(2) that splits in a field. */
final class BinaryRoots {
  private BinaryRoots() {}

  /** Returns a root, always the same one. */
  static Element find(BinaryField field, BigInteger polynomial) {
    var factor = new Element[polynomial.bitLength()];
    Arrays.setAll(factor, i -> polynomial.testBit(i) ? field.one() : field.zero());
    // Any two roots x differ in Tr(c·x) for some power c of α.
    for (Element c = field.one(); factor.length > 2; c = field.multiply(field.alpha(), c)) {
      Element[] common = gcd(field, factor, trace(field, c, polynomial));
      factor = common.length > 1 ? common : factor;
    }
    return field.divide(factor[0], factor[1]);
  }

  /** Returns Tr(c·x) = Σ c^(2^i)·x^(2^i), modulo the polynomial. */
  private static Element[] trace(BinaryField field, Element c, BigInteger polynomial) {
    int degree = polynomial.bitLength() - 1;
    BinaryField residues = BinaryField.of(degree, polynomial);
    var sum = new Element[degree];
    Arrays.fill(sum, field.zero());
    Element conjugate = c;
    Element x = residues.alpha();
    for (int i = 0; i < field.degree(); i++) {
      for (int j = 0; j < degree; j++) {
        sum[j] = x.digit(j) == 0 ? sum[j] : field.add(sum[j], conjugate);
      }
      conjugate = field.frobenius(conjugate, 1);
      x = residues.frobenius(x, 1);
    }
    return trim(field, sum);
  }

  private static Element[] gcd(BinaryField field, Element[] a, Element[] b) {
    if (b.length == 0) {
      return a;
    }
    Element[] rest = a.clone();
    Element inverse = field.inverse(b[b.length - 1]);
    for (int shift = a.length - b.length; shift >= 0; shift--) {
      Element quotient = field.multiply(rest[shift + b.length - 1], inverse);
      for (int i = 0; i < b.length; i++) {
        rest[shift + i] = field.add(rest[shift + i], field.multiply(quotient, b[i]));
      }
    }
    return gcd(field, b, trim(field, rest));
  }

  private static Element[] trim(BinaryField field, Element[] coefficients) {
    int length = coefficients.length;
    while (length > 0 && field.isZero(coefficients[length - 1])) {
      length--;
    }
    return Arrays.copyOf(coefficients, length);
  }
}
