package org.gabidulin.cosim;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;

/** The two cores, and what each must do at its ports. */
enum Core {
  DECODER,
  ENCODER;

  /** Returns the beats of a well-formed frame on the way in. */
  int inputs(GabidulinCode code) {
    return this == DECODER ? code.n() : code.k();
  }

  /** Returns the beats of every frame on the way out. */
  int outputs(GabidulinCode code) {
    return this == DECODER ? code.k() : code.n();
  }

  /** Returns the clocks from a frame's last beat to the first of its answer, without stalls. */
  int latency(GabidulinCode code) {
    if (this == ENCODER || code.radius() == 0) {
      return 4;
    }
    int log2 = Integer.SIZE - Integer.numberOfLeadingZeros(code.field().degree() - 1);
    return code.n() + code.radius() + 2 * log2 + 6;
  }

  /** Returns the answer to any frame, by the reference model. */
  Frame answer(GabidulinCode code, ReferenceModel<Element> model, Frame frame) {
    int m = code.field().degree();
    if (frame.data().size() != inputs(code) || frame.data().stream().anyMatch(x -> x >> m != 0)) {
      return zeros(code, Frame.FAILED | Frame.MALFORMED);
    }
    List<Element> symbols = frame.symbols(code.field());
    if (this == ENCODER) {
      return Frame.of(model.encode(symbols));
    }
    return Models.decode(model, symbols) instanceof DecodeResult.Decoded<Element> decoded
        ? Frame.of(decoded.message(), decoded.errorRank())
        : zeros(code, Frame.FAILED);
  }

  private Frame zeros(GabidulinCode code, int user) {
    return new Frame(Collections.nCopies(outputs(code), 0L), user);
  }

  /** Refuses a code that the cores cannot serve. */
  static void requireSupported(GabidulinCode code) {
    if (!code.field().q().equals(BigInteger.TWO) || code.field().degree() > 32) {
      throw new IllegalArgumentException(
          "the Verilog cores need q = 2 and m at most 32, but q is %s and m is %s"
              .formatted(code.field().q(), code.field().degree()));
    }
  }

  /** Returns the name that files and modules use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
