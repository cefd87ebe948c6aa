package org.gabidulin.codes.subspace;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.algebra.linear.Matrices;

/** Dimensions by Gaussian elimination on coordinates over GF(q), as a second opinion. */
final class Spans {
  private final FiniteField field;
  private final Basis basis;

  Spans(FiniteField field) {
    this.field = field;
    this.basis = Basis.polynomial(field);
  }

  int dimension(List<List<Element>> vectors) {
    return Matrices.echelon(field, vectors.stream().map(this::coordinates).toList()).size();
  }

  /** Returns the dimensions of the received span that the sent one lacks. */
  int added(List<List<Element>> sent, List<List<Element>> received) {
    return dimension(Subspaces.join(sent, received)) - dimension(sent);
  }

  private List<Element> coordinates(List<Element> vector) {
    return vector.stream().flatMap(a -> basis.coordinates(a).stream()).toList();
  }
}
