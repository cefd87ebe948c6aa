package org.gabidulin.codes.subspace;

import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.linear.span.Span;
import org.gabidulin.codes.internal.Checks;

/** Spans over GF(q) of vectors, each a tuple of elements of GF(q^m). */
public final class Subspaces {
  /** The most entries that a vector may have. */
  static final int MAX_WIDTH = 33;

  private Subspaces() {}

  /**
   * Returns the dimension of some vectors' span.
   *
   * @throws IllegalArgumentException unless the vectors are equally many elements of the field, at
   *     most 33
   */
  public static int dimension(FiniteField field, List<List<Element>> vectors) {
    return basis(field, vectors).size();
  }

  /**
   * Returns the subspace distance of two spans: the dimensions that one must lose and gain to
   * become the other.
   *
   * @throws IllegalArgumentException as {@link #dimension} does
   */
  public static int distance(FiniteField field, List<List<Element>> a, List<List<Element>> b) {
    return 2 * dimension(field, join(a, b)) - dimension(field, a) - dimension(field, b);
  }

  /** Returns the vectors that do not depend on those before them. */
  static List<List<Element>> basis(FiniteField field, List<List<Element>> vectors) {
    int width = vectors.isEmpty() ? 0 : vectors.get(0).size();
    if (width > MAX_WIDTH) {
      throw new IllegalArgumentException(
          "a vector may have at most %s entries, but has %s".formatted(MAX_WIDTH, width));
    }
    Checks.vectors(field, vectors, width);
    Span span = span(field, List.of());
    return vectors.stream().filter(span::add).toList();
  }

  static Span span(FiniteField field, List<List<Element>> vectors) {
    var span = new Span(field, Subfield.of(field).basis());
    vectors.forEach(span::add);
    return span;
  }

  static List<List<Element>> join(List<List<Element>> a, List<List<Element>> b) {
    return Stream.concat(a.stream(), b.stream()).toList();
  }
}
