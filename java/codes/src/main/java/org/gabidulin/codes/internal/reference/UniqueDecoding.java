package org.gabidulin.codes.internal.reference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;
import org.gabidulin.codes.interpolation.Step;

/**
 * Decoding up to half the distance, from pairs (x, y). Interpolation gives rows b1 and b2; of a row
 * (A, B), the numerator is N = −A and the denominator is D = B.
 */
public final class UniqueDecoding {
  /**
   * A polynomial that fits the pairs but for an error.
   *
   * @param <E> the type of the field's elements
   * @param polynomial f, with N = D∘f
   * @param errorRank the degree of D
   */
  public record Solution<E>(SkewPolynomial<E> polynomial, int errorRank) {}

  private UniqueDecoding() {}

  /** Returns the pairs (points[i], values[i]). */
  public static <E> List<List<E>> pairs(List<E> points, List<E> values) {
    var pairs = new ArrayList<List<E>>();
    for (int i = 0; i < points.size(); i++) {
      pairs.add(List.of(points.get(i), values.get(i)));
    }
    return pairs;
  }

  /** Returns the entries that are not at the given positions. */
  public static <E> List<E> without(Collection<Integer> positions, List<E> entries) {
    var rest = new ArrayList<E>();
    for (int i = 0; i < entries.size(); i++) {
      if (!positions.contains(i)) {
        rest.add(entries.get(i));
      }
    }
    return List.copyOf(rest);
  }

  /** Returns the f of degree below k that lies within half the distance, if there is one. */
  public static <E> Optional<Solution<E>> solve(SkewRing<E> ring, List<List<E>> pairs, int k) {
    return solve(ring, pairs, k, step -> {});
  }

  /** As {@link #solve(SkewRing, List, int)}, showing every step to an observer. */
  public static <E> Optional<Solution<E>> solve(
      SkewRing<E> ring, List<List<E>> pairs, int k, Consumer<Step<E>> observer) {
    return solve(ring, Interpolation.rows(ring, List.of(0, k - 1), pairs, observer));
  }

  /**
   * Decodes with erasures. The combinations of positions that cancel the known locations, under the
   * annihilator Λ of the known values, are a word for the polynomial Λ∘f.
   */
  public static <E> Optional<Solution<E>> solve(
      ReferenceModel<E> code,
      List<E> word,
      Set<Integer> missing,
      List<E> values,
      List<List<E>> locations,
      Consumer<Step<E>> observer) {
    SkewRing<E> ring = code.ring();
    List<List<E>> rows =
        Matrices.echelon(
            ring.field(), locations.stream().map(row -> without(missing, row)).toList());
    List<E> points = cancel(ring.field(), rows, without(missing, code.points()));
    List<E> entries = cancel(ring.field(), rows, without(missing, word));
    SkewPolynomial<E> annihilator = ring.annihilator(values);
    entries = entries.stream().map(a -> ring.evaluate(annihilator, a)).toList();
    return solve(ring, pairs(points, entries), code.k() + annihilator.degree(), observer)
        .flatMap(
            found ->
                divide(ring, List.of(ring.negate(found.polynomial), annihilator))
                    .map(quotient -> new Solution<>(quotient.polynomial, found.errorRank)));
  }

  /** Spends the entry at each reduced row's pivot to cancel that row from the other entries. */
  private static <E> List<E> cancel(Field<E> field, List<List<E>> rows, List<E> entries) {
    var rest = new ArrayList<>(entries);
    var pivots = new HashSet<Integer>();
    for (List<E> row : rows) {
      int pivot = row.indexOf(field.one());
      pivots.add(pivot);
      for (int i = pivot + 1; i < row.size(); i++) {
        if (!field.isZero(row.get(i))) {
          rest.set(i, field.subtract(rest.get(i), field.multiply(row.get(i), entries.get(pivot))));
        }
      }
    }
    return without(pivots, rest);
  }

  /** Applies both tests to interpolated rows: b2 has the lower degree, and leaves no remainder. */
  public static <E> Optional<Solution<E>> solve(SkewRing<E> ring, List<Row<E>> rows) {
    return rows.get(1).degree() < rows.get(0).degree()
        ? divide(ring, rows.get(1).polynomials())
        : Optional.empty();
  }

  /** Solves N = D∘f for a row (A, B), if that can be done exactly. */
  public static <E> Optional<Solution<E>> divide(SkewRing<E> ring, List<SkewPolynomial<E>> row) {
    SkewPolynomial<E> denominator = row.get(1);
    if (denominator.isZero()) {
      return Optional.empty();
    }
    SkewRing.Division<E> division = ring.divide(ring.negate(row.get(0)), denominator);
    return division.remainder().isZero()
        ? Optional.of(new Solution<>(division.quotient(), denominator.degree()))
        : Optional.empty();
  }
}
