package org.gabidulin.cosim;

import java.util.OptionalInt;

/**
 * What a code's cores are to be like. Any choice but the defaults selects the pipelined cores.
 *
 * @param symbolsPerBeat the width of both streams; by default one symbol
 * @param erasures whether the decoder takes missing symbols and known values
 * @param codeword whether the decoder gives the corrected codeword, in place of the message
 * @param idBits the width of tid, or 0 for no such ports
 * @param radius the highest rank that the decoder corrects; by default the code's radius
 */
public record CoreOptions(
    OptionalInt symbolsPerBeat,
    boolean erasures,
    boolean codeword,
    int idBits,
    OptionalInt radius) {
  /** The serial cores. */
  public static final CoreOptions DEFAULTS =
      new CoreOptions(OptionalInt.empty(), false, false, 0, OptionalInt.empty());

  static CoreOptions pipelined(int symbolsPerBeat) {
    return new CoreOptions(OptionalInt.of(symbolsPerBeat), false, false, 0, OptionalInt.empty());
  }

  CoreOptions withErasures() {
    return new CoreOptions(symbolsPerBeat, true, codeword, idBits, radius);
  }
}
