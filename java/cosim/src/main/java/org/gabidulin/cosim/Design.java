package org.gabidulin.cosim;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** A code's decoder and encoder, with the sizes that follow from the options. */
record Design(GabidulinCode code, CoreOptions options) {
  private static final int MOST_ID_BITS = 32;

  /** The decoders. The last two come with the pipelined encoder. */
  enum Kind {
    SERIAL,
    PIPELINED,
    ERASURES
  }

  /** Refuses what the cores cannot serve. */
  Design {
    require(
        code.field().q().equals(BigInteger.TWO) && code.field().degree() <= 32,
        "the Verilog cores need q = 2 and m at most 32, but q is %s and m is %s"
            .formatted(code.field().q(), code.field().degree()));
    int lanes = options.symbolsPerBeat().orElse(1);
    require(
        lanes >= 1 && lanes <= code.n(),
        "the symbols per beat must be from 1 to n = %s, but are %s".formatted(code.n(), lanes));
    require(
        !options.erasures() || lanes == 1,
        "the decoder with erasures takes one symbol per beat, not " + lanes);
    require(
        !options.erasures() || code.k() < code.n(),
        "the decoder with erasures needs k below n, but both are " + code.n());
    int radius = options.radius().orElse(0);
    require(
        radius >= 0 && radius <= code.radius(),
        "the radius must be from 0 to the code's, %s, but is %s".formatted(code.radius(), radius));
    require(
        options.idBits() >= 0 && options.idBits() <= MOST_ID_BITS,
        "the id bits must be from 0 to %s, but are %s".formatted(MOST_ID_BITS, options.idBits()));
  }

  static Design serial(GabidulinCode code) {
    return new Design(code, CoreOptions.DEFAULTS);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  Kind kind() {
    if (options.erasures()) {
      return Kind.ERASURES;
    }
    return options.equals(CoreOptions.DEFAULTS) ? Kind.SERIAL : Kind.PIPELINED;
  }

  int m() {
    return code.field().degree();
  }

  /** Returns the symbols of a beat. */
  int lanes() {
    return options.symbolsPerBeat().orElse(1);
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

  /** Returns the clocks of a lap in gabidulin_loop.v, for a body that takes so many. */
  int lapClocks(int body) {
    BigInteger period = BigInteger.valueOf(period());
    return IntStream.iterate(body, clocks -> clocks + 1)
        .filter(clocks -> period.gcd(BigInteger.valueOf(clocks)).equals(BigInteger.ONE))
        .findFirst()
        .orElseThrow();
  }
}
