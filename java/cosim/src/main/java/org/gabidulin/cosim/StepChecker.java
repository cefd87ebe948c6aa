package org.gabidulin.cosim;

/** Compares every Γ/Δ step of a decoder with its Java model's. By default it has none. */
interface StepChecker {
  static StepChecker of(Rig rig, Core core, Simulator simulator, Coverage coverage) {
    Design design = rig.design();
    if (core == Core.ENCODER || rig.cells() == 0) {
      return new StepChecker() {};
    }
    return switch (design.kind()) {
      case SERIAL -> new SerialStepChecker(design, simulator, coverage);
      case PIPELINED -> new SyndromeStepChecker(design, simulator, coverage);
      case ERASURES, PAIRS -> new PairStepChecker(design, simulator, coverage);
    };
  }

  /** Queues the steps of a frame that is about to be sent. */
  default void expect(String word, Frame frame) {}

  /** Checks what the last clock showed. */
  default void clocked() {}

  /** Checks that every step was made. */
  default void finish() {}
}
