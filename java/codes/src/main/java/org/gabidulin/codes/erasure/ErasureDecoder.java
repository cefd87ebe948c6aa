package org.gabidulin.codes.erasure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.internal.reference.UniqueDecoding.Solution;
import org.gabidulin.codes.interpolation.Step;

/**
 * Corrects errors and erasures together. With ρ the rank of the known values, γ that of the known
 * locations and missing positions, and t that of the rest of the error, it finds the codeword with
 * 2t + ρ + γ ≤ n − k, if there is one. It is immutable and safe to share.
 *
 * @param <E> the type of the field's elements
 */
public final class ErasureDecoder<E> {
  /** A column holds a point, the word's entry, and from here on each known location's entry. */
  private static final int LOCATIONS = 2;

  private final ReferenceModel<E> model;
  private final SkewRing<E> ring;
  private final Field<E> field;

  private ErasureDecoder(ReferenceModel<E> model) {
    this.model = model;
    this.ring = model.ring();
    this.field = ring.field();
  }

  /** Returns the decoder of a code over a finite field. */
  public static ErasureDecoder<Element> of(GabidulinCode code) {
    return new ErasureDecoder<>(Models.of(code));
  }

  /**
   * Returns the decoder of a code over any field, whose messages are f's coefficients.
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n and the n points are independent
   */
  public static <E> ErasureDecoder<E> of(SkewRing<E> ring, List<E> points, int k) {
    return new ErasureDecoder<>(ReferenceModel.checked(ring, points, k));
  }

  /**
   * Decodes a word. The result's error rank is t: what the erasures leave unexplained.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field, the positions lie
   *     in it, and each location is n elements of the subfield
   */
  public DecodeResult<E> decode(List<E> received, Erasures<E> erasures) {
    return decode(received, erasures, step -> {});
  }

  /** As {@link #decode(List, Erasures)}, showing each Γ/Δ step on the shortened word. */
  public DecodeResult<E> decode(
      List<E> received, Erasures<E> erasures, Consumer<Step<E>> observer) {
    check(received, erasures);
    List<List<E>> columns = columns(received, erasures);
    for (int j = erasures.knownLocations().size() - 1; j >= 0; j--) {
      eliminate(columns, LOCATIONS + j);
    }
    SkewPolynomial<E> annihilator = ring.annihilator(erasures.knownValues());
    List<List<E>> pairs =
        columns.stream().map(c -> List.of(c.get(0), ring.evaluate(annihilator, c.get(1)))).toList();
    return UniqueDecoding.solve(ring, pairs, model.k() + annihilator.degree(), observer)
        .map(solution -> withoutAnnihilator(solution, annihilator))
        .orElseGet(DecodeResult.Undecodable::new);
  }

  private DecodeResult<E> withoutAnnihilator(Solution<E> solution, SkewPolynomial<E> annihilator) {
    SkewRing.Division<E> division = ring.divide(solution.polynomial(), annihilator);
    return division.remainder().isZero()
        ? Models.result(
            model, Optional.of(new Solution<>(division.quotient(), solution.errorRank())))
        : new DecodeResult.Undecodable<>();
  }

  private List<List<E>> columns(List<E> received, Erasures<E> erasures) {
    var missing = new HashSet<>(erasures.missing());
    var columns = new ArrayList<List<E>>();
    for (int i = 0; i < received.size(); i++) {
      if (!missing.contains(i)) {
        var column = new ArrayList<>(List.of(model.points().get(i), received.get(i)));
        for (List<E> location : erasures.knownLocations()) {
          column.add(location.get(i));
        }
        columns.add(column);
      }
    }
    return columns;
  }

  /**
   * Spends one column to cancel the location in a row from the others. Only the rows before it are
   * updated, since those after it are done with.
   */
  private void eliminate(List<List<E>> columns, int row) {
    int found = 0;
    while (found < columns.size() && field.isZero(columns.get(found).get(row))) {
      found++;
    }
    if (found == columns.size()) {
      return;
    }
    List<E> pivot = columns.remove(found);
    E inverse = field.inverse(pivot.get(row));
    // The factors lie in the subfield, so a small one needs only a few multiples of the pivot.
    var multiples = new HashMap<E, List<E>>();
    for (List<E> column : columns) {
      if (!field.isZero(column.get(row))) {
        List<E> multiple =
            multiples.computeIfAbsent(
                column.get(row),
                factor -> scale(field.multiply(factor, inverse), pivot.subList(0, row)));
        for (int i = 0; i < row; i++) {
          column.set(i, field.subtract(column.get(i), multiple.get(i)));
        }
      }
    }
  }

  private List<E> scale(E factor, List<E> entries) {
    return entries.stream().map(a -> field.multiply(factor, a)).toList();
  }

  private void check(List<E> received, Erasures<E> erasures) {
    int n = model.points().size();
    Checks.elements("the word", received, n, field);
    Checks.elements(
        "the known values", erasures.knownValues(), erasures.knownValues().size(), field);
    Checks.positions("a missing position", erasures.missing(), n);
    int number = 1;
    for (List<E> location : erasures.knownLocations()) {
      String name = "known location " + number++;
      Checks.elements(name, location, n, field);
      Checks.inSubfield(name, location, field);
    }
  }
}
