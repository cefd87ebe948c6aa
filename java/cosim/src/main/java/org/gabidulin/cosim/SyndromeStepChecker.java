package org.gabidulin.cosim;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.interpolation.syndrome.Recurrence;
import org.gabidulin.codes.interpolation.syndrome.SyndromeDecoder;
import org.gabidulin.cosim.Coverage.Case;

/**
 * Compares gamma_delta_syndrome_step with {@link Recurrence}, bit for bit. Words interleave, but
 * they reach each syndrome in order, so each syndrome has a queue.
 */
final class SyndromeStepChecker implements StepChecker {
  /** The step is absent in a malformed frame, whose symbols are arbitrary. */
  private record Expected(String word, Optional<Recurrence.Step<Element>> step, int oldDegree) {}

  private final Design design;
  private final SkewRing<Element> ring;
  private final SyndromeDecoder<Element> model;
  private final Simulator simulator;
  private final Coverage coverage;
  private final List<Queue<Expected>> expected;

  SyndromeStepChecker(Design design, Simulator simulator, Coverage coverage) {
    this.design = design;
    this.ring = Models.of(design.code()).ring();
    this.model = new SyndromeDecoder<>(Models.of(design.code()));
    this.simulator = simulator;
    this.coverage = coverage;
    this.expected =
        Stream.<Queue<Expected>>generate(ArrayDeque::new).limit(design.checks()).toList();
  }

  @Override
  public void expect(String word, Frame frame) {
    if (!Core.DECODER.isWellFormed(design, frame)) {
      expected.forEach(queue -> queue.add(new Expected(word, Optional.empty(), 0)));
      return;
    }
    List<Element> symbols = Core.DECODER.symbols(design, frame);
    var steps = new ArrayDeque<Recurrence.Step<Element>>();
    Recurrence.interpolate(
        ring,
        IntStream.range(0, design.checks()).mapToObj(j -> model.term(symbols, j)).toList(),
        steps::add);
    int degree = 0;
    for (Queue<Expected> queue : expected) {
      queue.add(new Expected(word, Optional.of(steps.element()), degree));
      degree = steps.remove().degree();
    }
  }

  @Override
  public void clocked() {
    for (int j = 0; j < expected.size(); j++) {
      int first = j * (2 * design.radius() + 6);
      if (simulator.cell(first) != 0) {
        if (expected.get(j).isEmpty()) {
          throw new Mismatch("signal begins: step " + j + " has no word to belong to");
        }
        Expected next = expected.get(j).remove();
        int index = j;
        String where = next.word() + ", step " + j;
        next.step().ifPresent(step -> check(where, step, next.oldDegree(), index));
      }
    }
  }

  /** Once the degree has passed the radius, the Verilog's shorter row need only stay past it. */
  private void check(String where, Recurrence.Step<Element> step, int oldDegree, int j) {
    int t = design.radius();
    int first = j * (2 * t + 6);
    long degree = simulator.cell(first + 3);
    if (oldDegree > t) {
      coverage.count(Case.STEPS);
      Mismatch.check(where, "degree > T", 1, degree > t ? 1 : 0);
      return;
    }
    Mismatch.check(where, "delta4_q", Frame.bits(step.delta()), simulator.cell(first + 1));
    Mismatch.check(where, "raised4_q", step.raised() ? 1 : 0, simulator.cell(first + 2));
    Mismatch.check(where, "degree", step.degree(), degree);
    checkCoefficients(where, "row", step.row(), 0, first + 4);
    checkCoefficients(where, "pivot", step.pivot(), 1, first + 4 + t);
    Mismatch.check(where, "gamma", Frame.bits(step.gamma()), simulator.cell(first + 2 * t + 5));
    coverage.countStep(false, ring.field().isZero(step.delta()), step.raised(), 2 * oldDegree == j);
  }

  private void checkCoefficients(
      String where, String name, SkewPolynomial<Element> f, int lowest, int cellOfZero) {
    for (int p = lowest; p <= design.radius(); p++) {
      long coefficient = Frame.bits(ring.coefficient(f, p));
      Mismatch.check(where, name + "_" + p, coefficient, simulator.cell(cellOfZero + p));
    }
  }

  @Override
  public void finish() {
    Mismatch.check(
        "at the end", "steps not made", 0, expected.stream().mapToInt(Queue::size).sum());
  }
}
