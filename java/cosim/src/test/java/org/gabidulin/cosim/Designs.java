package org.gabidulin.cosim;

import java.io.IOException;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** The designs that the tests share, so that they also share Verilator's builds. */
final class Designs {
  static final Design WORD_A_CLOCK = pipelined(Codes.BYTES, 8);

  /** n is no multiple of B, n − k is odd, the radius is lowered, and every option is on. */
  static final Design UNUSUAL =
      new Design(Codes.UNUSUAL, options(DecoderKind.PIPELINED, 3, true, 5, 2));

  static final Design ERASURES = of(DecoderKind.ERASURES, Codes.BYTES);
  static final Design PAIRS = of(DecoderKind.PAIRS, Codes.BYTES);
  static final Design SERIAL = of(DecoderKind.SERIAL, Codes.BYTES);

  private Designs() {}

  static Design of(DecoderKind kind, GabidulinCode code) {
    return new Design(code, CoreOptions.of(kind));
  }

  static Design pipelined(GabidulinCode code, int symbolsPerBeat) {
    return new Design(code, CoreOptions.pipelined(symbolsPerBeat));
  }

  static CoreOptions options(DecoderKind kind, int lanes, boolean codeword, int ids, int radius) {
    return new CoreOptions(kind, lanes, codeword, ids, OptionalInt.of(radius));
  }

  static Stream<Design> quick() {
    return Stream.of(
        WORD_A_CLOCK, UNUSUAL, ERASURES, PAIRS, SERIAL, of(DecoderKind.SERIAL, Codes.UNUSUAL));
  }

  /** Runs some frames through a design's decoder, and returns the cases that they met. */
  static Coverage run(Design design, Stream<Frame> frames) throws IOException {
    Rig rig = Rig.of(design);
    try (Simulator simulator = rig.open(false)) {
      return new LockStep(rig, Core.DECODER, simulator, 1).run(frames);
    }
  }

  /** Returns a simulator whose cores have been reset. */
  static Simulator simulator(Design design) throws IOException {
    Simulator simulator = Rig.of(design).open(false);
    simulator.tick(Simulator.RESET, 0);
    return simulator;
  }
}
