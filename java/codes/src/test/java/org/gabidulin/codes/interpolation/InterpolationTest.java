package org.gabidulin.codes.interpolation;

import static org.gabidulin.codes.BruteForce.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpolationTest {
  private final SplittableRandom random = new SplittableRandom(7);

  /** The term σ^power in a place; terms are ordered by weighted degree, and then by place. */
  private record Term(int place, int power) {}

  @ParameterizedTest
  @CsvSource({
    "2,1,1,2", "2,4,1,1", "2,4,3,2", "2,3,1,4", "2,6,5,3", "3,3,2,3", "4,2,1,3", "5,2,1,5"
  })
  void everyRowIsTheLeastThatLinearAlgebraAllows(int q, int m, int s, int width) {
    FiniteField field = FiniteField.of(q, m);
    SkewRing<Element> ring = SkewRing.of(field, s);
    for (int trial = 0; trial < 30; trial++) {
      List<Integer> weights = random.ints(width, -2, 5).boxed().toList();
      // Many entries are 0 or 1, so that discrepancies vanish and points depend on each other.
      List<List<Element>> points =
          Stream.generate(
                  () ->
                      Stream.generate(
                              () ->
                                  random.nextBoolean()
                                      ? field.random(random)
                                      : field.element(random.nextInt(2)))
                          .limit(width)
                          .toList())
              .limit(trial % 10)
              .toList();
      List<Row<Element>> rows = Interpolation.rows(ring, weights, points);
      for (int j = 0; j < width; j++) {
        checkRow(ring, weights, points, rows.get(j), j);
      }
    }
  }

  private static void checkRow(
      SkewRing<Element> ring,
      List<Integer> weights,
      List<List<Element>> points,
      Row<Element> row,
      int place) {
    var field = ring.field();
    List<Term> terms = termsUpTo(weights, row.degree(), place);
    List<Element> coefficients =
        terms.stream().map(t -> ring.coefficient(row.polynomials().get(t.place), t.power)).toList();
    long nonzero =
        row.polynomials().stream()
            .flatMap(f -> f.coefficients().stream())
            .filter(a -> !field.isZero(a))
            .count();
    assertEquals(
        nonzero, coefficients.stream().filter(a -> !field.isZero(a)).count(), "no higher term");
    assertFalse(field.isZero(coefficients.get(terms.size() - 1)), "the stated term leads");
    List<List<Element>> matrix =
        points.stream()
            .map(x -> terms.stream().map(t -> ring.sigma(x.get(t.place), t.power)).toList())
            .toList();
    assertTrue(Matrices.apply(field, matrix, coefficients).stream().allMatch(field::isZero));
    // A term leads some solution exactly when its column is no pivot of the echelon form.
    var pivots = Matrices.echelon(field, matrix).stream().map(r -> r.indexOf(field.one())).toList();
    for (int i = 0; i < terms.size() - 1; i++) {
      assertTrue(terms.get(i).place != place || pivots.contains(i), "a lesser row exists");
    }
  }

  private static List<Term> termsUpTo(List<Integer> weights, int degree, int place) {
    var terms = new ArrayList<Term>();
    for (int d = Collections.min(weights); d <= degree; d++) {
      for (int j = 0; j < (d < degree ? weights.size() : place + 1); j++) {
        if (d >= weights.get(j)) {
          terms.add(new Term(j, d - weights.get(j)));
        }
      }
    }
    return terms;
  }

  @Test
  void decodesTheWordsOnWhichRaisingTheRowsInTurnFails() {
    FiniteField small = FiniteField.of(2, 3, 11);
    assertDecodesToTheIdentity(small, small.elements(1, 2, 4), small.elements(1, 2, 4), 0);
    FiniteField large = FiniteField.of(2, 4, 19);
    assertDecodesToTheIdentity(large, large.elements(1, 2, 4, 8), large.elements(1, 2, 0, 8), 1);
  }

  private static void assertDecodesToTheIdentity(
      FiniteField field, List<Element> points, List<Element> word, int rank) {
    SkewRing<Element> ring = SkewRing.of(field, 1);
    var rows = Interpolation.rows(ring, List.of(0, 0), UniqueDecoding.pairs(points, word));
    assertEquals(
        Optional.of(new UniqueDecoding.Solution<>(ring.one(), rank)),
        UniqueDecoding.solve(ring, rows));
  }

  @Test
  void refusesPointsOfAnotherWidthAndWeightsThatWouldOverflow() {
    FiniteField field = FiniteField.of(2, 3);
    SkewRing<Element> ring = SkewRing.of(field, 1);
    List<List<Element>> points = List.of(field.elements(1, 2));
    assertRefused("3 weights", () -> Interpolation.rows(ring, List.of(0, 0, 0), points));
    assertRefused(
        "too large", () -> Interpolation.rows(ring, List.of(0, Integer.MAX_VALUE), points));
  }
}
