package org.gabidulin.cosim;

import java.util.ArrayDeque;
import java.util.Queue;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.cosim.Coverage.Case;
import org.gabidulin.cosim.Simulator.Pin;

/**
 * Checks a core's output on every clock: a beat that is offered is the next one that the reference
 * model gives, and stays until it is taken.
 */
final class PortChecker {
  private record Expected(String where, Frame answer) {}

  private final Design design;
  private final Core core;
  private final ReferenceModel<Element> model;
  private final Simulator simulator;
  private final Coverage coverage;
  private final Queue<Expected> expected = new ArrayDeque<>();
  private int beat;
  private boolean heldUp;

  PortChecker(Design design, Core core, Simulator simulator, Coverage coverage) {
    this.design = design;
    this.core = core;
    this.model = Models.of(design.code());
    this.simulator = simulator;
    this.coverage = coverage;
  }

  void expect(String word, Frame frame) {
    expected.add(new Expected(word, core.answer(design, model, frame)));
  }

  String oldest() {
    return expected.isEmpty() ? "with no answer owed" : expected.element().where();
  }

  void clocked(int controls) {
    if ((controls & Simulator.VALID) == 0) {
      coverage.count(Case.INPUT_IDLE);
    } else if (!simulator.isHigh(Pin.IN_READY)) {
      coverage.count(Case.INPUT_REFUSED);
    }
    if (expected.isEmpty()) {
      Mismatch.check("with no answer owed", "m_axis_tvalid", 0, simulator.read(Pin.OUT_VALID));
    } else if (heldUp || simulator.isHigh(Pin.OUT_VALID)) {
      checkBeat(expected.element());
      heldUp = (controls & Simulator.READY) == 0;
      if (heldUp) {
        coverage.count(Case.OUTPUT_REFUSED);
      } else if (++beat == design.beats(core.outputs(design))) {
        beat = 0;
        coverage.count(Case.FRAMES);
        coverage.count(outcome(expected.remove().answer()));
      }
    }
  }

  private void checkBeat(Expected next) {
    String where = next.where() + ", output beat " + beat;
    int last = beat == design.beats(core.outputs(design)) - 1 ? 1 : 0;
    Mismatch.check(where, "m_axis_tvalid", 1, simulator.read(Pin.OUT_VALID));
    Mismatch.check(where, "m_axis_tuser", next.answer().user(), simulator.read(Pin.OUT_USER));
    Mismatch.check(where, "m_axis_tid", next.answer().lastId(), simulator.read(Pin.OUT_ID));
    for (int lane = 0; lane < design.lanes(); lane++) {
      long symbol = next.answer().at(beat * design.lanes() + lane);
      Mismatch.check(where, "m_axis_tdata", symbol, simulator.lane(lane));
    }
    Mismatch.check(where, "m_axis_tlast", last, simulator.read(Pin.OUT_LAST));
  }

  private static Case outcome(Frame answer) {
    if ((answer.user() & Frame.MALFORMED) != 0) {
      return Case.MALFORMED;
    }
    return answer.failed() ? Case.UNDECODABLE : Case.DECODED;
  }
}
