package org.gabidulin.cosim;

import java.util.OptionalInt;
import java.util.stream.Stream;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** The pipelined designs that the tests share, so that they also share Verilator's builds. */
final class Designs {
  static final Design WORD_A_CLOCK = pipelined(Codes.BYTES, 8);

  /** n is no multiple of B, n − k is odd, the radius is lowered, and every option is on. */
  static final Design UNUSUAL = new Design(Codes.UNUSUAL, options(3, false, true, 5, 2));

  static final Design ERASURES = withErasures(Codes.BYTES);

  private Designs() {}

  static Design pipelined(GabidulinCode code, int symbolsPerBeat) {
    return new Design(code, CoreOptions.pipelined(symbolsPerBeat));
  }

  static Design withErasures(GabidulinCode code) {
    return new Design(code, CoreOptions.DEFAULTS.withErasures());
  }

  static CoreOptions options(int lanes, boolean erasures, boolean codeword, int ids, int radius) {
    return new CoreOptions(OptionalInt.of(lanes), erasures, codeword, ids, OptionalInt.of(radius));
  }

  static Stream<Design> quick() {
    return Stream.of(WORD_A_CLOCK, UNUSUAL, ERASURES);
  }

  static Stream<Design> main() {
    return Stream.concat(
        quick(),
        Stream.of(
            pipelined(Codes.of(8, 7, 2), 2),
            pipelined(Codes.of(16, 16, 8), 1),
            pipelined(Codes.of(16, 16, 8), 4),
            new Design(
                Codes.of(9, 8, 3).withS(2).withSystematic(true), options(1, true, true, 32, 1))));
  }

  /** The ends of the sizes, the radius 0, and the longest laps: 7 clocks, at 30 clocks a word. */
  static Stream<Design> extreme() {
    return Stream.of(
        pipelined(Codes.of(1, 1, 1), 1),
        pipelined(Codes.of(3, 3, 1), 2),
        new Design(Codes.BYTES, options(5, false, false, 1, 0)),
        pipelined(Codes.of(32, 30, 25).withS(31), 1),
        withErasures(Codes.of(2, 2, 1)));
  }
}
