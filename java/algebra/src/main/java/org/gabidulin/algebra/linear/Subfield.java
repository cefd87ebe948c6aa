package org.gabidulin.algebra.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.span.Span;

/**
 * GF(q) inside GF(q^m): the elements with a^q = a. They are 0 to q − 1 only when q is prime; in
 * GF(4²) mod 19 they are 0, 1, 6 and 7.
 */
public final class Subfield {
  private final FiniteField field;
  private final List<Element> basis;

  private Subfield(FiniteField field, List<Element> basis) {
    this.field = field;
    this.basis = List.copyOf(basis);
  }

  /** Returns the subfield GF(q) of a field. */
  public static Subfield of(FiniteField field) {
    var span = new Span(field, List.of(field.one()));
    var basis = new ArrayList<>(List.of(field.one()));
    span.add(List.of(field.one()));
    // The trace is onto, so the traces of the powers of α span the subfield.
    Element power = field.one();
    while (basis.size() < field.primeDegree() / field.degree()) {
      Element trace = field.trace(power);
      if (span.add(List.of(trace))) {
        basis.add(trace);
      }
      power = field.multiply(power, field.alpha());
    }
    return new Subfield(field, basis);
  }

  /** Returns a basis of GF(q) over GF(p), beginning with 1. */
  public List<Element> basis() {
    return basis;
  }

  /** Returns whether a lies in GF(q). */
  public boolean contains(Element a) {
    return field.contains(a) && field.frobenius(a, 1).equals(a);
  }

  /** Returns a uniformly random element of GF(q). */
  public Element random(RandomGenerator random) {
    return combine(field.random(random), 0);
  }

  /** Returns the combination of the basis whose coefficients are e digits, from {@code first}. */
  Element combine(Element digits, int first) {
    Element sum = field.element(digits.digit(first));
    for (int i = 1; i < basis.size(); i++) {
      sum = field.add(sum, field.multiply(field.element(digits.digit(first + i)), basis.get(i)));
    }
    return sum;
  }

  /**
   * Returns the rank of a word: the dimension of its entries' span over GF(q).
   *
   * @throws IllegalArgumentException if an entry is not of the field
   */
  public int rank(List<Element> word) {
    var span = new Span(field, basis);
    for (Element entry : word) {
      if (!field.contains(entry)) {
        throw new IllegalArgumentException(entry + " is not an element of " + field);
      }
      span.add(List.of(entry));
    }
    return span.basis().size();
  }

  /** Returns a basis over GF(q) of the kernel of a map of the field that is linear over GF(q). */
  public List<Element> kernel(UnaryOperator<Element> map) {
    var span = new Span(field, basis);
    Element power = field.one();
    for (int i = 0; i < field.degree(); i++) {
      span.add(List.of(map.apply(power), power));
      power = field.multiply(power, field.alpha());
    }
    return span.basis().stream()
        .filter(pair -> field.isZero(pair.get(0)))
        .map(pair -> pair.get(1))
        .toList();
  }
}
