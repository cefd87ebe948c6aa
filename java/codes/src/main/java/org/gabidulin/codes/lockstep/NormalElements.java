package org.gabidulin.codes.lockstep;

import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.linear.Basis;

/** Finds a normal basis whose multiplication table has few terms. */
final class NormalElements {
  private NormalElements() {}

  static Basis cheapBasis(BinaryField field) {
    Basis best = Basis.normal(field);
    for (int i = 1; field.degree() <= 8 && i < 1 << field.degree(); i++) {
      if (Basis.isNormal(field, field.element(i))) {
        Basis basis = Basis.normal(field, field.element(i));
        best = terms(field, basis) < terms(field, best) ? basis : best;
      }
    }
    return best;
  }

  private static long terms(BinaryField field, Basis basis) {
    Element beta = basis.elements().get(0);
    return basis.elements().stream()
        .flatMap(b -> basis.coordinates(field.multiply(beta, b)).stream())
        .filter(c -> !field.isZero(c))
        .count();
  }
}
