package org.gabidulin.cosim;

import java.util.OptionalInt;

/**
 * What a code's cores are to be like.
 *
 * @param kind the decoder
 * @param symbolsPerBeat the width of both streams
 * @param codeword whether the decoder gives the corrected codeword, in place of the message
 * @param idBits the width of tid, or 0 for no such ports
 * @param radius the highest rank that the decoder corrects; by default the code's radius
 */
public record CoreOptions(
    DecoderKind kind, int symbolsPerBeat, boolean codeword, int idBits, OptionalInt radius) {
  static CoreOptions of(DecoderKind kind) {
    return new CoreOptions(kind, 1, false, 0, OptionalInt.empty());
  }

  static CoreOptions pipelined(int symbolsPerBeat) {
    return new CoreOptions(DecoderKind.PIPELINED, symbolsPerBeat, false, 0, OptionalInt.empty());
  }
}
