package org.gabidulin.codes.internal.reference;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.interpolation.Step;

/**
 * A Gabidulin code over any field, in the plainest form: every other engine answers to it. Its
 * callers check their arguments.
 *
 * @param <E> the type of the field's elements
 * @param ring the field and σ
 * @param points the independent evaluation points
 * @param k the dimension
 * @param systematic whether a message is its codeword's first k entries, rather than coefficients
 */
public record ReferenceModel<E>(SkewRing<E> ring, List<E> points, int k, boolean systematic) {
  /** Returns the model of a code over any field, once its parameters have passed their checks. */
  public static <E> ReferenceModel<E> checked(SkewRing<E> ring, List<E> points, int k) {
    List<E> copy = List.copyOf(points);
    Checks.sizes(ring.field().degree(), copy.size(), k);
    Checks.elements("the points", copy, copy.size(), ring.field());
    int rank = ring.annihilator(copy).degree();
    if (rank < copy.size()) {
      throw new IllegalArgumentException(
          "the points are dependent: there are %s, but their rank is %s"
              .formatted(copy.size(), rank));
    }
    return new ReferenceModel<>(ring, copy, k, false);
  }

  /** Returns the polynomial that a message stands for. */
  public SkewPolynomial<E> polynomial(List<E> message) {
    return systematic ? ring.interpolate(points.subList(0, k), message) : ring.polynomial(message);
  }

  /** Returns the message of a polynomial of degree below k. */
  public List<E> message(SkewPolynomial<E> f) {
    return systematic ? evaluate(f, points.subList(0, k)) : ring.coefficients(f, k);
  }

  /** Returns the values of a polynomial at the points. */
  public List<E> codeword(SkewPolynomial<E> f) {
    return evaluate(f, points);
  }

  private List<E> evaluate(SkewPolynomial<E> f, List<E> at) {
    return at.stream().map(x -> ring.evaluate(f, x)).toList();
  }

  /** Returns the codeword of a message. */
  public List<E> encode(List<E> message) {
    return codeword(polynomial(message));
  }

  /** Decodes up to the radius, showing every Γ/Δ step to an observer. */
  public Optional<UniqueDecoding.Solution<E>> solve(List<E> received, Consumer<Step<E>> observer) {
    return UniqueDecoding.solve(ring, UniqueDecoding.pairs(points, received), k, observer);
  }
}
