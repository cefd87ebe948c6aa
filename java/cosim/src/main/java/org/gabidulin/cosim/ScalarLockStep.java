package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.sliced.LockStepPlan;

/**
 * The lock-step form of the decoder for one word, in the user's basis: re-encode, interpolate with
 * residuals, divide from the low end. Its rows are scaled and cut as the Verilog's are.
 */
final class ScalarLockStep {
  /**
   * A row: its values at the points to come, padded with zeros, and the coefficients of W and D.
   */
  record Row(List<Element> residuals, List<Element> w, List<Element> d, int degree) {
    Element discrepancy() {
      return residuals.get(0);
    }

    List<Element> cells() {
      return Stream.of(residuals, w, d).flatMap(List::stream).toList();
    }
  }

  /** Step {@code index} of a word: its discrepancies and pivot, and the rows that it leaves. */
  record Step(int index, Element gamma, Element delta, boolean pivotIsB2, Row b1, Row b2) {}

  private final LockStepPlan plan;
  private final ReferenceModel<Element> model;
  private final SkewRing<Element> ring;
  private final FiniteField field;
  private final int n;
  private final int k;
  private final int t;
  private final boolean sigmaSquares;

  ScalarLockStep(LockStepPlan plan) {
    PlainCode code = plan.code();
    this.plan = plan;
    model = code.model();
    ring = plan.ring();
    field = code.field();
    n = code.n();
    k = code.k();
    t = code.radius();
    sigmaSquares = Math.floorMod(code.s() - 1, field.degree()) == 0;
  }

  DecodeResult<Element> decode(List<Element> word) {
    return divide(interpolate(word, n, step -> {}), reencode(new ArrayList<>(word)));
  }

  /** Makes the steps for a word's entries from k up to a length, and returns b2. */
  Row interpolate(List<Element> word, int length, Consumer<Step> observer) {
    var rest = new ArrayList<>(word);
    reencode(rest);
    List<Element> points = IntStream.range(k, n).mapToObj(plan::annihilatorValue).toList();
    Row b1 = row(points, ring.one(), ring.zero(), 1);
    Row b2 = row(rest.subList(k, n), ring.zero(), ring.one(), 0);
    for (int i = 0; i < length - k; i++) {
      Element gamma = b1.discrepancy();
      Element delta = b2.discrepancy();
      boolean pivotIsB2 = !field.isZero(delta) && (field.isZero(gamma) || 2 * b2.degree() <= i);
      Row raised = raise(pivotIsB2 ? b2 : b1);
      Row crossed = pivotIsB2 ? cancel(b1, b2) : cancel(b2, b1);
      b1 = pivotIsB2 ? crossed : raised;
      b2 = pivotIsB2 ? raised : crossed;
      observer.accept(new Step(i, gamma, delta, pivotIsB2, b1, b2));
    }
    return b2;
  }

  /** Returns the f0 that fits the first k entries, and subtracts its codeword from the word. */
  private SkewPolynomial<Element> reencode(List<Element> word) {
    var f0 = new ArrayList<>(Collections.nCopies(k, field.zero()));
    for (int i = 0; i < k; i++) {
      Element c = word.get(i);
      for (int j = 0; j < n; j++) {
        word.set(j, field.subtract(word.get(j), field.multiply(c, plan.newtonValue(i, j))));
      }
      for (int j = 0; j <= i; j++) {
        f0.set(j, field.add(f0.get(j), field.multiply(c, plan.newton(i, j))));
      }
    }
    return ring.polynomial(f0);
  }

  /** Within the radius deg W < deg D ≤ t in b2, so higher coefficients are dropped. */
  private Row row(
      List<Element> residuals, SkewPolynomial<Element> w, SkewPolynomial<Element> d, int degree) {
    return new Row(residuals, ring.coefficients(w, t), ring.coefficients(d, t + 1), degree);
  }

  /** Returns Z∘pivot, where Z has the pivot's discrepancy as its root. */
  private Row raise(Row pivot) {
    Element root = pivot.discrepancy();
    SkewPolynomial<Element> z =
        ring.polynomial(
            sigmaSquares ? List.of(root, field.one()) : List.of(ring.sigma(root, 1), root));
    return row(
        nextPoint(pivot.residuals().stream().map(v -> ring.evaluate(z, v)).toList()),
        ring.compose(z, ring.polynomial(pivot.w())),
        ring.compose(z, ring.polynomial(pivot.d())),
        pivot.degree() + 1);
  }

  /** Returns the combination of a row and the pivot whose discrepancy is zero. */
  private Row cancel(Row row, Row pivot) {
    Element a = pivot.discrepancy();
    Element b = row.discrepancy();
    return new Row(
        nextPoint(difference(a, row.residuals(), b, pivot.residuals())),
        difference(a, row.w(), b, pivot.w()),
        difference(a, row.d(), b, pivot.d()),
        row.degree());
  }

  private List<Element> difference(Element a, List<Element> x, Element b, List<Element> y) {
    return IntStream.range(0, x.size())
        .mapToObj(i -> field.subtract(field.multiply(a, x.get(i)), field.multiply(b, y.get(i))))
        .toList();
  }

  private List<Element> nextPoint(List<Element> residuals) {
    return Stream.concat(residuals.stream().skip(1), Stream.of(field.zero())).toList();
  }

  private DecodeResult<Element> divide(Row b2, SkewPolynomial<Element> f0) {
    if (b2.degree() > t || field.isZero(b2.d().get(0))) {
      return new DecodeResult.Undecodable<>();
    }
    var annihilator =
        ring.polynomial(IntStream.rangeClosed(0, k).mapToObj(plan::annihilator).toList());
    SkewPolynomial<Element> dividend = ring.compose(ring.polynomial(b2.w()), annihilator);
    Element inverse = field.inverse(b2.d().get(0));
    var quotient = new ArrayList<Element>();
    for (int i = 0; i < k + t; i++) {
      Element numerator = ring.coefficient(dividend, i);
      for (int j = 1; j <= Math.min(i, t); j++) {
        Element term = field.multiply(b2.d().get(j), ring.sigma(quotient.get(i - j), j));
        numerator = field.subtract(numerator, term);
      }
      if (i >= k && !field.isZero(numerator)) {
        return new DecodeResult.Undecodable<>();
      }
      quotient.add(field.multiply(numerator, inverse));
    }
    return new DecodeResult.Decoded<>(
        model.message(ring.add(f0, ring.polynomial(quotient))), b2.degree());
  }
}
