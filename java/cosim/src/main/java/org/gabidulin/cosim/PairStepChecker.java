package org.gabidulin.cosim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.cosim.Coverage.Case;
import org.gabidulin.cosim.Simulator.Pin;
import org.jspecify.annotations.Nullable;

/**
 * Compares the steps that reach gabidulin_rows.v with those of {@link Interpolation}. The Verilog
 * never divides, so each of its rows must be the model's times a factor that is not zero.
 */
final class PairStepChecker implements StepChecker {
  private record Expected(String where, Step<Element> step) {}

  /** A word's steps. Those of a malformed frame are arbitrary, and go unchecked. */
  private record Word(String name, boolean checked, Queue<Expected> steps) {}

  private final Design design;
  private final FiniteField field;
  private final SkewRing<Element> ring;
  private final Simulator simulator;
  private final Coverage coverage;
  private final Queue<Word> words = new ArrayDeque<>();
  private @Nullable Expected stepped;

  PairStepChecker(Design design, Simulator simulator, Coverage coverage) {
    this.design = design;
    this.field = design.code().field();
    this.ring = Models.of(design.code()).ring();
    this.simulator = simulator;
    this.coverage = coverage;
  }

  @Override
  public void expect(String name, Frame frame) {
    var word = new Word(name, Core.DECODER.isWellFormed(design, frame), new ArrayDeque<>());
    words.add(word);
    if (word.checked()) {
      List<Integer> weights = List.of(0, design.code().k() - 1);
      Interpolation.rows(ring, weights, design.pairs(frame), step -> add(word, step));
    }
  }

  private void add(Word word, Step<Element> step) {
    int index = word.steps().size();
    if (step.pivot() == Step.NO_PIVOT) {
      coverage.count(Case.DEPENDENT);
    } else if (index < design.pairSteps()) {
      word.steps().add(new Expected(word.name() + ", step " + index, step));
    }
  }

  /** A step's discrepancies show on its own clock, and its rows on the next. */
  @Override
  public void clocked() {
    if (stepped != null) {
      checkRow(stepped, 0, Pin.DEGREE1);
      checkRow(stepped, 1, Pin.DEGREE2);
      stepped = null;
    }
    if (!simulator.isHigh(Pin.STEPPING) && !simulator.isHigh(Pin.WORD_ENDS)) {
      return;
    }
    Word word = words.peek();
    if (word == null) {
      throw new Mismatch("signal step_q: a step with no word to belong to");
    }
    if (simulator.isHigh(Pin.STEPPING) && word.checked()) {
      Mismatch.check(
          word.name() + ", after its last step", "step_q", word.steps().isEmpty() ? 0 : 1, 1);
      stepped = word.steps().remove();
      checkChoice(stepped.where(), stepped.step());
    }
    if (simulator.isHigh(Pin.WORD_ENDS) && !words.remove().steps().isEmpty()) {
      Mismatch.check(word.steps().element().where(), "step_q", 1, 0);
    }
  }

  private void checkChoice(String where, Step<Element> step) {
    boolean gammaIsZero = field.isZero(step.discrepancies().get(0));
    boolean deltaIsZero = field.isZero(step.discrepancies().get(1));
    Mismatch.check(where, "gamma_q == 0", gammaIsZero ? 1 : 0, simulator.isHigh(Pin.GAMMA) ? 0 : 1);
    Mismatch.check(where, "delta_q == 0", deltaIsZero ? 1 : 0, simulator.isHigh(Pin.DELTA) ? 0 : 1);
    Mismatch.check(where, "pivot_is_b2_q", step.pivot(), simulator.read(Pin.PIVOT_IS_B2));
    boolean tie = step.rows().get(0).degree() - 1 == step.rows().get(1).degree();
    coverage.countStep(gammaIsZero, deltaIsZero, step.pivot() == 1, tie && step.pivot() == 0);
  }

  private void checkRow(Expected expected, int index, Pin degree) {
    Row<Element> row = expected.step().rows().get(index);
    String where = expected.where();
    Mismatch.check(where, "degree" + (index + 1) + "_o", row.degree(), simulator.read(degree));
    int n = design.code().n();
    List<Element> cells =
        Stream.concat(
                ring.coefficients(row.polynomials().get(0), n).stream(),
                ring.coefficients(row.polynomials().get(1), design.checks() + 1).stream())
            .toList();
    var actual = new ArrayList<Element>();
    cells.forEach(
        c -> actual.add(field.element(simulator.cell(index * cells.size() + actual.size()))));
    Element factor =
        IntStream.range(0, cells.size())
            .filter(c -> !field.isZero(cells.get(c)) && !field.isZero(actual.get(c)))
            .mapToObj(c -> field.divide(actual.get(c), cells.get(c)))
            .findFirst()
            .orElse(field.one());
    for (int c = 0; c < cells.size(); c++) {
      String signal = "b" + (index + 1) + (c < n ? " (A_" + c : " (D_" + (c - n)) + ")";
      long scaled = Frame.bits(field.multiply(factor, cells.get(c)));
      Mismatch.check(where, signal, scaled, Frame.bits(actual.get(c)));
    }
  }

  @Override
  public void finish() {
    Mismatch.check("at the end", "words not interpolated", 0, words.size());
  }
}
