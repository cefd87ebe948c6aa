package org.gabidulin.algebra.roots;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * Finds the roots in GF(q) of an ordinary polynomial over GF(q), by splitting it, in time that
 * grows with log q. As σ fixes every coefficient, the skew ring's product is the ordinary one here.
 */
public final class Roots {
  private final FiniteField field;
  private final SkewRing<Element> ring;
  private final Subfield subfield;
  private final SkewPolynomial<Element> y;
  private final SplittableRandom random = new SplittableRandom(0);

  /** Makes a root finder for one thread. */
  public Roots(FiniteField field) {
    this.field = field;
    this.ring = SkewRing.of(field, 1);
    this.subfield = Subfield.of(field);
    this.y = ring.polynomial(List.of(field.zero(), field.one()));
  }

  /** Returns the distinct roots of a nonzero polynomial, in ascending order. */
  public List<Element> of(SkewPolynomial<Element> f) {
    SkewPolynomial<Element> linear =
        f.degree() <= 1 ? f : gcd(f, ring.subtract(power(y, field.q(), f), y));
    var roots = new ArrayList<Element>();
    while (linear.degree() > 0) {
      Element root = first(linear);
      roots.add(root);
      linear =
          ring.divide(linear, ring.polynomial(List.of(field.negate(root), field.one()))).quotient();
    }
    return roots.stream().sorted().toList();
  }

  /** Returns a root of a product of distinct linear factors; for p = 2, always the same one. */
  Element first(SkewPolynomial<Element> f) {
    List<SkewPolynomial<Element>> squares =
        field.characteristic() == 2 && f.degree() > 1
            ? Stream.iterate(y, a -> product(a, a, f)).limit(subfield.basis().size()).toList()
            : List.of();
    SkewPolynomial<Element> factor = f;
    for (int i = 0; factor.degree() > 1; i++) {
      SkewPolynomial<Element> zeroOnHalf =
          squares.isEmpty() ? squareTest(factor) : trace(subfield.basis().get(i), squares);
      SkewPolynomial<Element> common = gcd(factor, zeroOnHalf);
      factor = common.degree() > 0 ? common : factor;
    }
    return field.negate(field.divide(ring.coefficient(factor, 0), ring.coefficient(factor, 1)));
  }

  /** Returns Tr(c·y) = Σ c^(2^i)·y^(2^i). Any two roots differ in it for some c of a basis. */
  private SkewPolynomial<Element> trace(Element c, List<SkewPolynomial<Element>> squares) {
    SkewPolynomial<Element> sum = ring.zero();
    Element conjugate = c;
    for (SkewPolynomial<Element> square : squares) {
      sum = ring.add(sum, ring.compose(square, ring.polynomial(List.of(conjugate))));
      conjugate = field.multiply(conjugate, conjugate);
    }
    return sum;
  }

  /** Returns, modulo f, a polynomial that is zero where y plus a random constant is a square. */
  private SkewPolynomial<Element> squareTest(SkewPolynomial<Element> f) {
    SkewPolynomial<Element> line = ring.polynomial(List.of(subfield.random(random), field.one()));
    return ring.subtract(power(line, field.q().shiftRight(1), f), ring.one());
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
