package org.gabidulin.codes.syndrome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.linear.span.Span;
import org.gabidulin.codes.internal.Checks;

/** The support of a word: the span of its entries over GF(q). */
public final class Support {
  private Support() {}

  /**
   * Returns a basis of a word's support, in ascending order. Its size is the word's rank. It
   * depends on the support alone, so two words have equal bases exactly when they have one support.
   *
   * @throws IllegalArgumentException if an entry is not of the field
   */
  public static List<Element> of(FiniteField field, List<Element> word) {
    Checks.elements("the word", word, word.size(), field);
    if (field.characteristic() == 2 && field.degree() == field.primeDegree()) {
      return overBits(field, word);
    }
    List<Element> scalars = Subfield.of(field).basis();
    var span = new Span(field, scalars);
    var basis = new ArrayList<Element>();
    for (Element candidate : reduced(field, scalars, word)) {
      if (span.add(List.of(candidate))) {
        basis.add(candidate);
      }
    }
    return List.copyOf(basis);
  }

  /** For q = 2 the basis is the reduced one itself, and needs no product. */
  private static List<Element> overBits(FiniteField field, List<Element> word) {
    var rows = new Element[Math.min(word.size(), field.degree())];
    int[] pivots = new int[rows.length];
    int rank = 0;
    for (Element entry : word) {
      Element rest = entry;
      for (int i = 0; i < rank; i++) {
        rest = entry.digit(pivots[i]) == 0 ? rest : field.add(rest, rows[i]);
      }
      if (!field.isZero(rest)) {
        while (rest.digit(pivots[rank]) == 0) {
          pivots[rank]++;
        }
        for (int i = 0; i < rank; i++) {
          rows[i] = rows[i].digit(pivots[rank]) == 0 ? rows[i] : field.add(rows[i], rest);
        }
        rows[rank++] = rest;
      }
    }
    Arrays.sort(rows, 0, rank);
    return List.of(Arrays.copyOf(rows, rank));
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
