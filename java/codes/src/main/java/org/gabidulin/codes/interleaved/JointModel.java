package org.gabidulin.codes.interleaved;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;
import org.gabidulin.codes.interpolation.Step;

/**
 * Joint decoding on the one interpolation loop, over any finite field: the reference model.
 *
 * @param ring the field and σ
 * @param points the code's points
 * @param k its dimension
 * @param order u, the number of words
 * @param shared what their errors share
 */
record JointModel(SkewRing<Element> ring, List<Element> points, int k, int order, Shared shared) {
  /** Returns ⌊u(n − k)/(u + 1)⌋. */
  int reach() {
    return order * (points.size() - k) / (order + 1);
  }

  /** Returns the weight of each of the u + 1 places: 0 for the points, and k − 1 for the words. */
  int weight(int place) {
    boolean word = shared == Shared.LOCATIONS ? place > 0 : place == order;
    return word ? k - 1 : 0;
  }

  Optional<Fit> solve(List<List<Element>> words, Consumer<Step<Element>> observer) {
    List<Integer> weights = IntStream.rangeClosed(0, order).mapToObj(this::weight).toList();
    return shared == Shared.LOCATIONS
        ? substitute(Interpolation.rows(ring, weights, stacked(words), observer))
        : divide(Interpolation.rows(ring, weights, sideBySide(words), observer));
  }

  /** Returns the points (g_i, r_i^(1), …, r_i^(u)). */
  private List<List<Element>> stacked(List<List<Element>> words) {
    return IntStream.range(0, points.size())
        .mapToObj(
            i -> Stream.concat(Stream.of(points), words.stream()).map(row -> row.get(i)).toList())
        .toList();
  }

  /** Returns, for word j and position i, the point with g_i in place j and r_i^(j) last. */
  private List<List<Element>> sideBySide(List<List<Element>> words) {
    var all = new ArrayList<List<Element>>();
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < points.size(); i++) {
        var point = new ArrayList<>(Collections.nCopies(order, ring.field().zero()));
        point.set(j, points.get(i));
        point.add(words.get(j).get(i));
        all.add(point);
      }
    }
    return all;
  }

  /**
   * Rows 1 to u obey Q_0 + Σ_j Q_j∘f^(j) = 0. Coefficient i of those equations is a linear system
   * for the f_i^(j), whose matrix is the constant terms of the Q_j.
   */
  private Optional<Fit> substitute(List<Row<Element>> rows) {
    Field<Element> field = ring.field();
    List<List<Element>> found =
        Stream.<List<Element>>generate(ArrayList::new).limit(order).toList();
    for (int i = 0; i < k; i++) {
      var system = new ArrayList<List<Element>>();
      for (Row<Element> row : rows.subList(1, order + 1)) {
        system.add(equation(row.polynomials(), found, i));
      }
      List<List<Element>> solved = Matrices.echelon(field, system);
      if (solved.size() < order || field.isZero(solved.get(order - 1).get(order - 1))) {
        return Optional.empty();
      }
      for (int j = 0; j < order; j++) {
        found.get(j).add(solved.get(j).get(order));
      }
    }
    return Optional.of(new Fit(found, reach()));
  }

  /** Returns the factors of the u unknowns f_i^(j), and then the right-hand side. */
  private List<Element> equation(
      List<SkewPolynomial<Element>> row, List<List<Element>> found, int i) {
    Field<Element> field = ring.field();
    var equation = new ArrayList<Element>();
    Element known = ring.coefficient(row.get(0), i);
    for (int j = 0; j < order; j++) {
      SkewPolynomial<Element> q = row.get(j + 1);
      equation.add(ring.coefficient(q, 0));
      for (int l = 1; l <= Math.min(i, q.degree()); l++) {
        known =
            field.add(
                known,
                field.multiply(ring.coefficient(q, l), ring.sigma(found.get(j).get(i - l), l)));
      }
    }
    equation.add(field.negate(known));
    return equation;
  }

  /** The last row (A_1, …, A_u, D) must have the least degree, and then −A_j = D∘f^(j). */
  private Optional<Fit> divide(List<Row<Element>> rows) {
    Row<Element> last = rows.get(order);
    if (rows.subList(0, order).stream().anyMatch(row -> row.degree() <= last.degree())) {
      return Optional.empty();
    }
    SkewPolynomial<Element> denominator = last.polynomials().get(order);
    var found = new ArrayList<List<Element>>();
    for (SkewPolynomial<Element> a : last.polynomials().subList(0, order)) {
      SkewRing.Division<Element> division = ring.divide(ring.negate(a), denominator);
      if (!division.remainder().isZero()) {
        return Optional.empty();
      }
      found.add(ring.coefficients(division.quotient(), k));
    }
    return Optional.of(new Fit(found, denominator.degree()));
  }
}
