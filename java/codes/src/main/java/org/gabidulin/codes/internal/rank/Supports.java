package org.gabidulin.codes.internal.rank;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.span.Span;

/** The reference model of {@link WordRanks#support}. */
final class Supports {
  private Supports() {}

  /** Takes a basis of GF(q) over GF(p). */
  static List<Element> basis(FiniteField field, List<Element> scalars, List<Element> word) {
    var span = new Span(field, scalars);
    var basis = new ArrayList<Element>();
    for (Element candidate : reduced(field, scalars, word)) {
      if (span.add(List.of(candidate))) {
        basis.add(candidate);
      }
    }
    return List.copyOf(basis);
  }

  /** Returns the support's reduced echelon basis over GF(p), with pivots at the lowest digits. */
  private static List<Element> reduced(
      FiniteField field, List<Element> scalars, List<Element> word) {
    var echelon = new Span(field, List.of(field.one()));
    for (Element entry : word) {
      scalars.forEach(scalar -> echelon.add(List.of(field.multiply(scalar, entry))));
    }
    // A row is already zero at the pivots before it; the way back clears those after it.
    var reduced = new Span(field, List.of(field.one()));
    for (int i = echelon.basis().size() - 1; i >= 0; i--) {
      reduced.add(echelon.basis().get(i));
    }
    return reduced.basis().stream().map(row -> withUnitPivot(field, row.get(0))).sorted().toList();
  }

  private static Element withUnitPivot(FiniteField field, Element a) {
    int place = 0;
    while (a.digit(place) == 0) {
      place++;
    }
    return a.digit(place) == 1 ? a : field.divide(a, field.element(a.digit(place)));
  }
}
