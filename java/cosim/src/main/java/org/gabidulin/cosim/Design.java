package org.gabidulin.cosim;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** A code's decoder and encoder, with the sizes that follow from the options. */
record Design(GabidulinCode code, CoreOptions options) {
  private static final int MOST_ID_BITS = 32;

  /** Refuses what the cores cannot serve. */
  Design {
    require(
        code.field().q().equals(BigInteger.TWO) && code.field().degree() <= 32,
        "the Verilog cores need q = 2 and m at most 32, but q is %s and m is %s"
            .formatted(code.field().q(), code.field().degree()));
    int lanes = options.symbolsPerBeat();
    require(
        lanes >= 1 && lanes <= code.n(),
        "the symbols per beat must be from 1 to n = %s, but are %s".formatted(code.n(), lanes));
    DecoderKind kind = options.kind();
    require(
        kind == DecoderKind.PIPELINED || lanes == 1,
        "the core '%s' takes one symbol per beat, not %s".formatted(kind, lanes));
    require(
        kind == DecoderKind.PIPELINED || kind == DecoderKind.SERIAL || code.k() < code.n(),
        "the core '%s' needs k below n, but both are %s".formatted(kind, code.n()));
    require(
        kind != DecoderKind.SERIAL
            || (!options.codeword()
                && options.idBits() == 0
                && options.radius().orElse(code.radius()) == code.radius()),
        "the core 'serial' gives only the message, has no tid, and corrects up to the code's radius");
    int radius = options.radius().orElse(0);
    require(
        radius >= 0 && radius <= code.radius(),
        "the radius must be from 0 to the code's, %s, but is %s".formatted(code.radius(), radius));
    require(
        options.idBits() >= 0 && options.idBits() <= MOST_ID_BITS,
        "the id bits must be from 0 to %s, but are %s".formatted(MOST_ID_BITS, options.idBits()));
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  DecoderKind kind() {
    return options.kind();
  }

  /** Returns whether the decoder is built on gabidulin_pair_solver.v. */
  boolean isOnPairs() {
    return kind() == DecoderKind.ERASURES || kind() == DecoderKind.PAIRS;
  }

  int m() {
    return code.field().degree();
  }

  /** Returns the symbols of a beat. */
  int lanes() {
    return options.symbolsPerBeat();
  }

  /** Returns the bits of a symbol in tdata, with its padding. */
  int laneBits() {
    return Byte.SIZE * code.field().elementBytes();
  }

  int beats(int symbols) {
    return (symbols + lanes() - 1) / lanes();
  }

  /** Returns the clocks from one word to the next, at full rate. */
  int period() {
    return beats(code.n());
  }

  int checks() {
    return code.n() - code.k();
  }

  int radius() {
    return options.radius().orElse(code.radius());
  }

  /** Returns how much of the code's distance a word may use up. */
  int budget() {
    return checks() - 2 * (code.radius() - radius());
  }

  /** Returns the STEPS of gabidulin_pair_solver.v. */
  int pairSteps() {
    return code.n() + checks() + (kind() == DecoderKind.PAIRS ? 1 : 0);
  }

  /** Returns the pairs that a well-formed frame gives that module. */
  List<List<Element>> pairs(Frame frame) {
    FiniteField field = code.field();
    var pairs = new ArrayList<List<Element>>();
    if (kind() == DecoderKind.PAIRS) {
      for (int lane = 0; lane < frame.data().size(); lane += 2) {
        pairs.add(field.elements(frame.at(lane), frame.at(lane + 1)));
      }
      return pairs;
    }
    int position = 0;
    for (int beat = 0; beat < frame.data().size(); beat++) {
      int mark = frame.mark(beat);
      Element x = mark == 0 ? code.points().get(position) : field.zero();
      pairs.add(List.of(x, mark == Frame.MISSING ? field.zero() : field.element(frame.at(beat))));
      position += mark == Frame.KNOWN ? 0 : 1;
    }
    return pairs;
  }
}
