package org.gabidulin.codes.interpolation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * Finds the least tuples of skew polynomials that vanish on some points, as in Xie, Yan and Suter,
 * "General Linearized Polynomial Interpolation and Its Applications".
 *
 * @param <E> the type of the field's elements
 */
public final class Interpolation<E> {
  private final SkewRing<E> ring;
  private final Field<E> field;
  private final List<Row<E>> rows = new ArrayList<>();

  private Interpolation(SkewRing<E> ring, List<Integer> weights) {
    this.ring = ring;
    this.field = ring.field();
    for (int j = 0; j < weights.size(); j++) {
      var unit = new ArrayList<>(Collections.nCopies(weights.size(), ring.zero()));
      unit.set(j, ring.one());
      rows.add(new Row<>(unit, weights.get(j)));
    }
  }

  /**
   * Returns one row for each weight. The rows are a basis of the tuples that vanish on every point,
   * and row j has the least weighted degree of those whose leading term lies in place j; of terms
   * of equal weighted degree, the later place leads.
   *
   * @param points tuples with one entry for each weight; they may be dependent
   * @throws IllegalArgumentException if a point has another length, or a weight overflows
   */
  public static <E> List<Row<E>> rows(
      SkewRing<E> ring, List<Integer> weights, List<List<E>> points) {
    return rows(ring, weights, points, step -> {});
  }

  /** As {@link #rows(SkewRing, List, List)}, showing every step to an observer. */
  public static <E> List<Row<E>> rows(
      SkewRing<E> ring, List<Integer> weights, List<List<E>> points, Consumer<Step<E>> observer) {
    for (int weight : weights) {
      if (weight > Integer.MAX_VALUE - points.size()) {
        throw new IllegalArgumentException("the weight " + weight + " is too large");
      }
    }
    var interpolation = new Interpolation<>(ring, weights);
    for (List<E> point : points) {
      if (point.size() != weights.size()) {
        throw new IllegalArgumentException(
            "a point has %s entries, but there are %s weights"
                .formatted(point.size(), weights.size()));
      }
      observer.accept(interpolation.step(point));
    }
    return List.copyOf(interpolation.rows);
  }

  /** The Γ/Δ step, for any number of rows. */
  private Step<E> step(List<E> point) {
    var discrepancies = new ArrayList<E>();
    int pivot = Step.NO_PIVOT;
    for (int j = 0; j < rows.size(); j++) {
      discrepancies.add(evaluate(rows.get(j), point));
      if (!field.isZero(discrepancies.get(j))
          && (pivot == Step.NO_PIVOT || rows.get(j).degree() < rows.get(pivot).degree())) {
        pivot = j;
      }
    }
    if (pivot != Step.NO_PIVOT) {
      Row<E> pivotRow = rows.get(pivot);
      E pivotDiscrepancy = discrepancies.get(pivot);
      for (int j = 0; j < rows.size(); j++) {
        if (j != pivot && !field.isZero(discrepancies.get(j))) {
          replace(j, eliminate(pivotDiscrepancy, rows.get(j), discrepancies.get(j), pivotRow));
        }
      }
      replace(pivot, raise(pivotDiscrepancy, pivotRow));
    }
    return new Step<>(point, discrepancies, pivot, rows);
  }

  private E evaluate(Row<E> row, List<E> point) {
    E sum = field.zero();
    for (int i = 0; i < point.size(); i++) {
      sum = field.add(sum, ring.evaluate(row.polynomials().get(i), point.get(i)));
    }
    return sum;
  }

  /** Returns a·row − b·pivot. */
  private Row<E> eliminate(E a, Row<E> row, E b, Row<E> pivot) {
    return row(
        row.degree(),
        i ->
            ring.subtract(
                ring.scale(a, row.polynomials().get(i)),
                ring.scale(b, pivot.polynomials().get(i))));
  }

  /** Returns Z∘row, where Z has the row's discrepancy as its root. */
  private Row<E> raise(E discrepancy, Row<E> row) {
    SkewPolynomial<E> z = ring.withRoot(discrepancy);
    return row(row.degree() + 1, i -> ring.compose(z, row.polynomials().get(i)));
  }

  /** In characteristic zero a row is kept monic, or its numbers would grow exponentially. */
  private void replace(int j, Row<E> row) {
    if (field.characteristic() != 0) {
      rows.set(j, row);
      return;
    }
    SkewPolynomial<E> leading = row.polynomials().get(j);
    E scale = field.inverse(ring.coefficient(leading, leading.degree()));
    rows.set(j, row(row.degree(), i -> ring.scale(scale, row.polynomials().get(i))));
  }

  private Row<E> row(int degree, IntFunction<SkewPolynomial<E>> polynomial) {
    var polynomials = new ArrayList<SkewPolynomial<E>>();
    for (int i = 0; i < rows.size(); i++) {
      polynomials.add(polynomial.apply(i));
    }
    return new Row<>(polynomials, degree);
  }
}
