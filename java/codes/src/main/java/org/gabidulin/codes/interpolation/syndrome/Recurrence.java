package org.gabidulin.codes.interpolation.syndrome;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * The shortest recurrence Σ_p row_p·σ^p(E_(j−p)) = 0 of an error's spectrum E, whose first terms
 * are the syndromes. Within the radius the row annihilates the error's values, and its degree is
 * the error's rank. This is the Γ/Δ step in the form of Berlekamp and Massey.
 *
 * @param <E> the type of the field's elements
 */
public final class Recurrence<E> {
  /**
   * The state after one syndrome.
   *
   * @param <E> the type of the field's elements
   * @param delta the row's discrepancy at that syndrome; if it was zero, the row is unchanged
   * @param raised whether the degree rose, so that the old row became the pivot
   * @param degree the length of the recurrence, which the row's own degree may fall short of
   * @param row the row
   * @param pivot the pivot, already shifted for the next syndrome
   * @param gamma that pivot's discrepancy
   */
  public record Step<E>(
      E delta,
      boolean raised,
      int degree,
      SkewPolynomial<E> row,
      SkewPolynomial<E> pivot,
      E gamma) {}

  private final SkewRing<E> ring;
  private final Field<E> field;
  private final List<E> syndromes;
  private SkewPolynomial<E> row;
  private SkewPolynomial<E> pivot;
  private E gamma;
  private int degree;

  private Recurrence(SkewRing<E> ring, List<E> syndromes) {
    this.ring = ring;
    this.field = ring.field();
    this.syndromes = syndromes;
    row = ring.one();
    pivot = ring.one();
    gamma = field.one();
  }

  /** Returns the recurrence, unless its degree is above half the number of syndromes. */
  public static <E> Optional<Recurrence<E>> interpolate(
      SkewRing<E> ring, List<E> syndromes, Consumer<Step<E>> observer) {
    var recurrence = new Recurrence<>(ring, syndromes);
    recurrence.shiftPivot();
    for (int j = 0; j < syndromes.size(); j++) {
      observer.accept(recurrence.step(j));
    }
    return 2 * recurrence.degree <= syndromes.size() ? Optional.of(recurrence) : Optional.empty();
  }

  /** The Γ/Δ step: row ← Γ·row − Δ·pivot. It needs no inversion. */
  private Step<E> step(int j) {
    E delta = discrepancy(row, syndromes, j);
    boolean raised = !field.isZero(delta) && 2 * degree <= j;
    SkewPolynomial<E> old = row;
    if (!field.isZero(delta)) {
      row = ring.subtract(ring.scale(gamma, row), ring.scale(delta, pivot));
    }
    if (raised) {
      degree = j + 1 - degree;
      pivot = old;
      gamma = delta;
    }
    shiftPivot();
    return new Step<>(delta, raised, degree, row, pivot, gamma);
  }

  /** pivot ← σ∘pivot, which applies σ to its discrepancy too. */
  private void shiftPivot() {
    pivot = ring.compose(ring.polynomial(List.of(field.zero(), field.one())), pivot);
    gamma = ring.sigma(gamma, 1);
  }

  private E discrepancy(SkewPolynomial<E> f, List<E> terms, int j) {
    E sum = field.zero();
    for (int p = 0; p <= f.degree(); p++) {
      sum = field.add(sum, field.multiply(ring.coefficient(f, p), ring.sigma(terms.get(j - p), p)));
    }
    return sum;
  }

  /** Returns the length of the recurrence. */
  public int degree() {
    return degree;
  }

  /** Returns the error's spectrum: the syndromes, continued to the given number of terms. */
  public List<E> extend(int terms) {
    // The row's constant term is a product of Γs, so it is not zero.
    SkewPolynomial<E> unit = ring.scale(field.inverse(ring.coefficient(row, 0)), row);
    var spectrum = new ArrayList<>(syndromes);
    for (int j = spectrum.size(); j < terms; j++) {
      spectrum.add(field.zero());
      spectrum.set(j, field.negate(discrepancy(unit, spectrum, j)));
    }
    return spectrum;
  }

  /**
   * Returns m terms of the spectrum if it then repeats, as that of every word does. The row is then
   * zero on the entries of the word that those terms determine, whose rank is thus low.
   */
  public Optional<List<E>> period() {
    int m = field.degree();
    List<E> spectrum = extend(m + degree);
    return spectrum.subList(m, m + degree).equals(spectrum.subList(0, degree))
        ? Optional.of(spectrum.subList(0, m))
        : Optional.empty();
  }
}
