package org.gabidulin.cosim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.sliced.LockStepPlan;
import org.gabidulin.codes.internal.sliced.NormalBasis;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.cosim.Coverage.Case;
import org.gabidulin.cosim.Simulator.Pin;

/**
 * Compares the steps of the decoder with erasures with those of {@link Interpolation}. The Verilog
 * never divides, so each of its rows must be the model's times a factor that is not zero.
 */
final class PairStepChecker implements StepChecker {
  /** The step is absent in a malformed frame, whose symbols are arbitrary. */
  private record Expected(String where, Optional<Step<Element>> step, List<List<Element>> toCome) {}

  private final Design design;
  private final FiniteField field;
  private final SkewRing<Element> ring;
  private final NormalBasis basis;
  private final Simulator simulator;
  private final Coverage coverage;
  private final Queue<Expected> expected = new ArrayDeque<>();

  PairStepChecker(Design design, Simulator simulator, Coverage coverage) {
    this.design = design;
    this.field = design.code().field();
    this.ring = Models.of(design.code()).ring();
    this.basis = new LockStepPlan(Models.plain(design.code())).basis();
    this.simulator = simulator;
    this.coverage = coverage;
  }

  @Override
  public void expect(String word, Frame frame) {
    if (!Core.DECODER.isWellFormed(design, frame)) {
      long extras = frame.marks().stream().filter(mark -> (mark & Frame.KNOWN) != 0).count();
      int steps = design.code().n() + (int) Math.min(extras, design.checks());
      expected.addAll(Collections.nCopies(steps, new Expected(word, Optional.empty(), List.of())));
      return;
    }
    List<List<Element>> pairs = pairs(frame);
    var steps = new ArrayList<Step<Element>>();
    Interpolation.rows(ring, List.of(0, design.code().k() - 1), pairs, steps::add);
    for (int i = 0; i < steps.size(); i++) {
      List<List<Element>> toCome = pairs.subList(i + 1, pairs.size());
      expected.add(new Expected(word + ", step " + i, Optional.of(steps.get(i)), toCome));
    }
  }

  /** The last beat's pair comes first, and known values past n − k are dropped. */
  private List<List<Element>> pairs(Frame frame) {
    var pairs = new ArrayList<List<Element>>();
    int position = 0;
    for (int beat = 0; beat < frame.data().size(); beat++) {
      int mark = frame.mark(beat);
      Element x = mark == 0 ? design.code().points().get(position) : field.zero();
      Element y = mark == Frame.MISSING ? field.zero() : field.element(frame.at(beat));
      if (mark != Frame.KNOWN || beat - position < design.checks()) {
        pairs.add(0, List.of(x, y));
      }
      position += mark == Frame.KNOWN ? 0 : 1;
    }
    return pairs;
  }

  @Override
  public void clocked() {
    if (simulator.isHigh(Pin.STEPPING)) {
      if (expected.isEmpty()) {
        throw new Mismatch("signal steps_left_q: a step with no word to belong to");
      }
      Expected next = expected.remove();
      next.step().ifPresent(step -> check(next.where(), step, next.toCome()));
    }
  }

  private void check(String where, Step<Element> step, List<List<Element>> toCome) {
    boolean gammaIsZero = field.isZero(step.discrepancies().get(0));
    boolean deltaIsZero = field.isZero(step.discrepancies().get(1));
    Mismatch.check(where, "gamma == 0", gammaIsZero ? 1 : 0, simulator.isHigh(Pin.GAMMA) ? 0 : 1);
    Mismatch.check(where, "delta == 0", deltaIsZero ? 1 : 0, simulator.isHigh(Pin.DELTA) ? 0 : 1);
    Mismatch.check(
        where, "pivot_is_b2", step.pivot() == 1 ? 1 : 0, simulator.read(Pin.PIVOT_IS_B2));
    Mismatch.check(where, "degree1_d", step.rows().get(0).degree(), simulator.read(Pin.DEGREE1));
    Mismatch.check(where, "degree2_d", step.rows().get(1).degree(), simulator.read(Pin.DEGREE2));
    for (int row = 0; row < 2; row++) {
      checkRow(where, row, cells(step.rows().get(row), toCome));
    }
    coverage.count(Case.STEPS);
    if (gammaIsZero || deltaIsZero) {
      coverage.count(deltaIsZero ? Case.DELTA_ZERO : Case.GAMMA_ZERO);
    } else {
      coverage.count(step.pivot() == 1 ? Case.B2_BY_DEGREE : Case.B1_BY_DEGREE);
    }
  }

  /** Returns a row as the Verilog lays it out: its residuals, then A, then D. */
  private List<Element> cells(Row<Element> row, List<List<Element>> toCome) {
    var a = row.polynomials().get(0);
    var d = row.polynomials().get(1);
    int n = design.code().n();
    var cells = new ArrayList<Element>();
    for (List<Element> pair : toCome) {
      cells.add(field.add(ring.evaluate(a, pair.get(0)), ring.evaluate(d, pair.get(1))));
    }
    cells.addAll(Collections.nCopies(n + design.checks() - toCome.size(), field.zero()));
    IntStream.range(0, n).forEach(i -> cells.add(ring.coefficient(a, i)));
    IntStream.rangeClosed(0, design.checks()).forEach(i -> cells.add(ring.coefficient(d, i)));
    return cells;
  }

  private void checkRow(String where, int row, List<Element> cells) {
    int first = row * cells.size();
    Element factor =
        IntStream.range(0, cells.size())
            .filter(c -> !field.isZero(cells.get(c)) && simulator.cell(first + c) != 0)
            .mapToObj(c -> field.divide(element(simulator.cell(first + c)), cells.get(c)))
            .findFirst()
            .orElse(field.one());
    for (int c = 0; c < cells.size(); c++) {
      long scaled = CoreParameters.normal(basis, field.multiply(factor, cells.get(c)));
      Mismatch.check(where, row == 0 ? "b1_d" : "b2_d", scaled, simulator.cell(first + c));
    }
  }

  private Element element(long normal) {
    return IntStream.range(0, design.m())
        .filter(i -> (normal >> i & 1) != 0)
        .mapToObj(basis::element)
        .reduce(field.zero(), field::add);
  }

  @Override
  public void finish() {
    Mismatch.check("at the end", "steps not made", 0, expected.size());
  }
}
