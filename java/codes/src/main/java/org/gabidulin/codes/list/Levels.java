package org.gabidulin.codes.list;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;

/**
 * The levels of one word. Level t holds the rows a∘b1 + c∘b2 of weighted degree t + k − 1 with c
 * monic. Each codeword at distance t comes from exactly one of them, and nearer ones come again.
 */
final class Levels {
  private final FiniteField field;
  private final Subfield subfield;
  private final ReferenceModel<Element> model;
  private final SkewRing<Element> ring;
  private final List<Element> received;
  private final Walks walks;
  private final List<Row<Element>> basis;

  Levels(GabidulinCode code, List<Element> received, Walks walks) {
    this.field = code.field();
    this.subfield = Subfield.of(field);
    this.model = Models.of(code);
    this.ring = model.ring();
    this.received = received;
    this.walks = walks;
    this.basis =
        Interpolation.rows(
            ring, List.of(0, k() - 1), UniqueDecoding.pairs(code.points(), received));
  }

  int k() {
    return model.k();
  }

  int characteristic() {
    return field.characteristic();
  }

  /** Returns the codeword within the radius: the only one that can lie below the first level. */
  Optional<Candidate> unique() {
    return UniqueDecoding.solve(ring, basis).map(s -> candidate(s.polynomial(), s.errorRank()));
  }

  int first() {
    return Math.max(basis.get(0).degree(), basis.get(1).degree()) - k() + 1;
  }

  /** Returns the number of rows of level t. */
  BigInteger rows(int t) {
    return field.order().pow(2 * t + k() - received.size());
  }

  Candidate candidate(SkewPolynomial<Element> f, int distance) {
    return new Candidate(model.message(f), distance);
  }

  int distance(SkewPolynomial<Element> f) {
    return subfield.rank(Matrices.subtract(field, received, model.codeword(f)));
  }

  /** Returns a walk through level t, with a generator for each digit of each free coefficient. */
  Walk walk(int t) {
    int degree = t + k() - 1;
    List<List<SkewPolynomial<Element>>> free = shifts(basis.get(0), degree);
    free.addAll(shifts(basis.get(1), degree));
    List<SkewPolynomial<Element>> start = free.remove(free.size() - 1);
    var generators = new ArrayList<List<SkewPolynomial<Element>>>();
    for (List<SkewPolynomial<Element>> row : free) {
      List<SkewPolynomial<Element>> multiple = row;
      for (int digit = 0; digit < field.primeDegree(); digit++) {
        generators.add(multiple);
        multiple = each(multiple, f -> ring.scale(field.alpha(), f));
      }
    }
    return walks.open(t, start, generators);
  }

  /** Returns the row, σ∘row, σ²∘row, …, up to a weighted degree. */
  private List<List<SkewPolynomial<Element>>> shifts(Row<Element> row, int degree) {
    SkewPolynomial<Element> sigma = ring.polynomial(List.of(field.zero(), field.one()));
    var shifts = new ArrayList<>(List.of(row.polynomials()));
    for (int i = 0; i < degree - row.degree(); i++) {
      shifts.add(each(shifts.get(i), f -> ring.compose(sigma, f)));
    }
    return shifts;
  }

  private static List<SkewPolynomial<Element>> each(
      List<SkewPolynomial<Element>> row, UnaryOperator<SkewPolynomial<Element>> map) {
    return row.stream().map(map).toList();
  }
}
