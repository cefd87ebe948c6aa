package org.gabidulin.algebra.linear;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.span.Span;

/** A basis of GF(q^m) over GF(q). Coordinates are elements of the {@link Subfield}. */
public final class Basis {
  private final FiniteField field;
  private final Subfield subfield;
  private final List<Element> elements;

  /** Pairs each element with one whose digits, e at a time, spell its negated coordinates. */
  private final Span spelling;

  private Basis(FiniteField field, List<Element> elements) {
    this.field = field;
    this.subfield = Subfield.of(field);
    this.elements = List.copyOf(elements);
    if (elements.size() != field.degree() || subfield.rank(elements) != field.degree()) {
      throw new IllegalArgumentException(
          "a basis needs %s elements that are independent over GF(%s), but these %s have rank %s"
              .formatted(field.degree(), field.q(), elements.size(), subfield.rank(elements)));
    }
    spelling = new Span(field, List.of(field.one()));
    Element unit = field.one();
    for (Element element : elements) {
      for (Element scalar : subfield.basis()) {
        spelling.add(List.of(field.multiply(scalar, element), field.negate(unit)));
        unit = field.multiply(field.alpha(), unit);
      }
    }
  }

  /**
   * Returns the basis with the given elements.
   *
   * @throws IllegalArgumentException unless they are m independent elements
   */
  public static Basis of(FiniteField field, List<Element> elements) {
    return new Basis(field, elements);
  }

  /** Returns 1, α, …, α^(m−1). */
  public static Basis polynomial(FiniteField field) {
    Element alpha = field.alpha();
    return of(
        field,
        Stream.iterate(field.one(), a -> field.multiply(alpha, a)).limit(field.degree()).toList());
  }

  /**
   * Returns γ, γ^q, …, γ^(q^(m−1)), in which Frobenius is a cyclic shift of the coordinates.
   *
   * @throws IllegalArgumentException if those are dependent
   */
  public static Basis normal(FiniteField field, Element gamma) {
    if (!isNormal(field, gamma)) {
      throw new IllegalArgumentException(
          "%s is not normal: its conjugates are dependent over GF(%s)".formatted(gamma, field.q()));
    }
    return of(field, conjugates(field, gamma));
  }

  /** Returns some normal basis, always the same one for a field. */
  public static Basis normal(FiniteField field) {
    var random = new SplittableRandom(0);
    Element gamma;
    do {
      gamma = field.random(random);
    } while (!isNormal(field, gamma));
    return normal(field, gamma);
  }

  /** Returns whether γ is an element whose conjugates are a basis. */
  public static boolean isNormal(FiniteField field, Element gamma) {
    return field.contains(gamma)
        && Subfield.of(field).rank(conjugates(field, gamma)) == field.degree();
  }

  private static List<Element> conjugates(FiniteField field, Element gamma) {
    return Stream.iterate(gamma, a -> field.frobenius(a, 1)).limit(field.degree()).toList();
  }

  /** Returns the m elements of the basis. */
  public List<Element> elements() {
    return elements;
  }

  /** Returns the m coordinates of an element. */
  public List<Element> coordinates(Element a) {
    Element digits = spelling.reduce(List.of(a, field.zero())).get(1);
    int e = subfield.basis().size();
    return IntStream.range(0, elements.size())
        .mapToObj(i -> subfield.combine(digits, i * e))
        .toList();
  }

  /** Returns the element with the given m coordinates. */
  public Element combine(List<Element> coordinates) {
    return Matrices.dot(field, coordinates, elements);
  }
}
