package org.gabidulin.codes.twisted;

import java.math.BigInteger;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.integer.Automorphisms;

/** The map X ↦ (aX + b)/(cX + d), which composes as its matrix multiplies. */
record FractionalMap(FiniteField field, Element a, Element b, Element c, Element d) {
  /**
   * Returns P = M·φ(M)·φ²(M)···, over one whole period of φ(x) = x^(q^step). An X with X = M(φ(X))
   * is a fixed point of P.
   */
  FractionalMap norm(int step) {
    int m = field.degree();
    int period = m / BigInteger.valueOf(step).gcd(BigInteger.valueOf(m)).intValue();
    return Automorphisms.product(
        this, period, FractionalMap::times, (map, i) -> map.conjugate(step * i));
  }

  private FractionalMap conjugate(int times) {
    return new FractionalMap(
        field,
        field.frobenius(a, times),
        field.frobenius(b, times),
        field.frobenius(c, times),
        field.frobenius(d, times));
  }

  private FractionalMap times(FractionalMap o) {
    return new FractionalMap(
        field, dot(a, o.a, b, o.c), dot(a, o.b, b, o.d), dot(c, o.a, d, o.c), dot(c, o.b, d, o.d));
  }

  private Element dot(Element w, Element x, Element y, Element z) {
    return field.add(field.multiply(w, x), field.multiply(y, z));
  }

  /**
   * Returns the simple roots of cX² + (d − a)X − b. There are none when the eigenvalues are equal,
   * which the norm of η rules out for a word within the radius.
   */
  List<Element> fixedPoints(Quadratics quadratics) {
    Element slope = field.subtract(d, a);
    if (field.isZero(c)) {
      return field.isZero(slope) ? List.of() : List.of(field.divide(b, slope));
    }
    Element inverse = field.inverse(c);
    return quadratics.simpleRoots(field.multiply(slope, inverse), field.multiply(b, inverse));
  }
}
