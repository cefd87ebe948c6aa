package org.gabidulin.cosim;

/** Compares every Γ/Δ step of a decoder with its Java model's. */
interface StepChecker {
  static StepChecker of(Design design, Simulator simulator, Coverage coverage) {
    return switch (design.kind()) {
      case SERIAL -> new SerialStepChecker(design, simulator, coverage);
      case PIPELINED -> new SyndromeStepChecker(design, simulator, coverage);
      case ERASURES -> new PairStepChecker(design, simulator, coverage);
    };
  }

  /** Queues the steps of a frame that is about to be sent. */
  void expect(String word, Frame frame);

  /** Checks what the last clock showed. */
  void clocked();

  /** Checks that every step was made. */
  void finish();
}
