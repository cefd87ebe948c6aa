package org.gabidulin.cosim;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;

/** The codes that the tests share, so that they also share Verilator's builds. */
final class Codes {
  static final GabidulinCode TINY = of(4, 4, 2);
  static final GabidulinCode BYTES = of(8, 8, 4);

  /** Unusual in every way: s ≠ 1, systematic, n < m, n − k odd, padding bits and random points. */
  static final GabidulinCode UNUSUAL =
      GabidulinCode.of(
              BinaryField.of(11),
              RankErrors.random(BinaryField.of(11), 10, 10, new SplittableRandom(1)),
              3)
          .withS(4)
          .withSystematic(true);

  private Codes() {}

  static GabidulinCode of(int m, int n, int k) {
    return GabidulinCode.of(BinaryField.of(m), n, k);
  }

  /** Returns all q^(mn) words of a code. */
  static Stream<Frame> everyWord(GabidulinCode code) {
    int m = code.field().degree();
    return IntStream.range(0, 1 << (m * code.n()))
        .mapToObj(word -> new Frame(digits(word, m, code.n()), 0));
  }

  private static List<Long> digits(long value, int bits, int count) {
    return IntStream.range(0, count).mapToObj(i -> (value >> (bits * i)) % (1 << bits)).toList();
  }
}
