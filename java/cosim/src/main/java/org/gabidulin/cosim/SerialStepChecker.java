package org.gabidulin.cosim;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.sliced.LockStepPlan;
import org.gabidulin.cosim.ScalarLockStep.Row;
import org.gabidulin.cosim.ScalarLockStep.Step;
import org.gabidulin.cosim.Simulator.Pin;

/** Compares every Γ/Δ step of the serial decoder with the scalar model's, in the normal basis. */
final class SerialStepChecker implements StepChecker {
  private record Expected(String where, Step step) {}

  private final GabidulinCode code;
  private final LockStepPlan plan;
  private final ScalarLockStep model;
  private final Simulator simulator;
  private final Coverage coverage;
  private final Queue<Expected> expected = new ArrayDeque<>();
  private boolean stepped;

  SerialStepChecker(Design design, Simulator simulator, Coverage coverage) {
    this.code = design.code();
    this.plan = new LockStepPlan(Models.plain(code));
    this.model = new ScalarLockStep(plan);
    this.simulator = simulator;
    this.coverage = coverage;
  }

  /** Queues a frame's steps. A malformed frame has them too, once it is cut or filled to fit. */
  @Override
  public void expect(String word, Frame frame) {
    long order = code.field().order().longValueExact();
    List<Element> symbols =
        IntStream.range(0, code.n())
            .mapToObj(i -> i < frame.data().size() ? frame.data().get(i) % order : 0)
            .map(code.field()::element)
            .toList();
    model.interpolate(
        symbols,
        code.n(),
        step -> expected.add(new Expected(word + ", step " + step.index(), step)));
  }

  /** A step's discrepancies show on its own clock, and its rows on the next. */
  @Override
  public void clocked() {
    if (stepped) {
      Expected done = expected.remove();
      checkRow(done.where(), 0, Pin.DEGREE1, done.step().b1());
      checkRow(done.where(), 1, Pin.DEGREE2, done.step().b2());
      count(done.step());
    }
    stepped = simulator.isHigh(Pin.STEPPING);
    if (stepped) {
      if (expected.isEmpty()) {
        throw new Mismatch("signal pending_q: a step with no word to belong to");
      }
      checkChoice(expected.element().where(), expected.element().step());
    }
  }

  @Override
  public void finish() {
    Mismatch.check("at the end", "steps not made", 0, expected.size());
  }

  private void checkChoice(String where, Step step) {
    Mismatch.check(where, "gamma", normal(step.gamma()), simulator.read(Pin.GAMMA));
    Mismatch.check(where, "delta", normal(step.delta()), simulator.read(Pin.DELTA));
    Mismatch.check(where, "pivot_is_b2", step.pivotIsB2() ? 1 : 0, simulator.read(Pin.PIVOT_IS_B2));
  }

  private void checkRow(String where, int index, Pin degree, Row row) {
    Mismatch.check(where, "degree" + (index + 1) + "_q", row.degree(), simulator.read(degree));
    List<Element> cells = row.cells();
    for (int c = 0; c < cells.size(); c++) {
      String signal = "b" + (index + 1) + "_q (" + cellName(row, c) + ")";
      Mismatch.check(where, signal, normal(cells.get(c)), simulator.cell(index * cells.size() + c));
    }
  }

  private static String cellName(Row row, int cell) {
    int w = cell - row.residuals().size();
    int d = w - row.w().size();
    return w < 0 ? "residual " + cell : d < 0 ? "W_" + w : "D_" + d;
  }

  private void count(Step step) {
    coverage.countStep(
        code.field().isZero(step.gamma()),
        code.field().isZero(step.delta()),
        step.pivotIsB2(),
        !step.pivotIsB2() && step.b1().degree() - 1 == step.b2().degree());
  }

  private long normal(Element a) {
    return CoreParameters.normal(plan.basis(), a);
  }
}
