package org.gabidulin.codes.subspace;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * Finds the roots in GF(q) of an ordinary polynomial over GF(q), by random splitting, in time that
 * grows with log q. As σ fixes every coefficient, the skew ring's product is the ordinary one here.
 */
final class SubfieldRoots {
  private final FiniteField field;
  private final SkewRing<Element> ring;
  private final Subfield subfield;
  private final SplittableRandom random = new SplittableRandom(0);

  SubfieldRoots(FiniteField field) {
    this.field = field;
    this.ring = SkewRing.of(field, 1);
    this.subfield = Subfield.of(field);
  }

  /** Returns the distinct roots of a nonzero polynomial, in ascending order. */
  List<Element> of(SkewPolynomial<Element> f) {
    if (f.degree() <= 1) {
      return split(f).toList();
    }
    SkewPolynomial<Element> y = ring.polynomial(List.of(field.zero(), field.one()));
    return split(gcd(f, ring.subtract(power(y, field.q(), f), y))).sorted().toList();
  }

  /** Returns the roots of a product of distinct linear factors. */
  private Stream<Element> split(SkewPolynomial<Element> f) {
    if (f.degree() == 0) {
      return Stream.empty();
    }
    if (f.degree() == 1) {
      return Stream.of(field.negate(field.divide(ring.coefficient(f, 0), ring.coefficient(f, 1))));
    }
    SkewPolynomial<Element> factor = gcd(f, zeroOnHalf(f));
    while (factor.degree() == 0 || factor.degree() == f.degree()) {
      factor = gcd(f, zeroOnHalf(f));
    }
    return Stream.concat(split(factor), split(ring.divide(f, factor).quotient()));
  }

  /** Returns, modulo f, a polynomial that is zero on a random half of GF(q). */
  private SkewPolynomial<Element> zeroOnHalf(SkewPolynomial<Element> f) {
    SkewPolynomial<Element> line =
        ring.polynomial(List.of(subfield.random(random), subfield.random(random)));
    if (field.characteristic() != 2) {
      return ring.subtract(power(line, field.q().shiftRight(1), f), ring.one());
    }
    SkewPolynomial<Element> trace = line;
    for (int i = 1; i < subfield.basis().size(); i++) {
      trace = ring.add(line, product(trace, trace, f));
    }
    return trace;
  }

  private SkewPolynomial<Element> power(
      SkewPolynomial<Element> base, BigInteger exponent, SkewPolynomial<Element> modulus) {
    SkewPolynomial<Element> result = ring.one();
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      result = product(result, result, modulus);
      if (exponent.testBit(bit)) {
        result = product(result, base, modulus);
      }
    }
    return result;
  }

  private SkewPolynomial<Element> product(
      SkewPolynomial<Element> a, SkewPolynomial<Element> b, SkewPolynomial<Element> modulus) {
    return ring.divide(ring.compose(a, b), modulus).remainder();
  }

  private SkewPolynomial<Element> gcd(SkewPolynomial<Element> a, SkewPolynomial<Element> b) {
    return b.isZero() ? a : gcd(b, ring.divide(a, b).remainder());
  }
}
