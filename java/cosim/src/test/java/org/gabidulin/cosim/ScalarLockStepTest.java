package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.sliced.LockStepPlan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScalarLockStepTest {
  static Stream<GabidulinCode> codes() {
    return Stream.of(
        Codes.BYTES,
        Codes.UNUSUAL,
        Codes.of(1, 1, 1),
        Codes.of(5, 5, 1).withS(-1),
        Codes.of(8, 8, 7),
        Codes.of(8, 8, 8),
        Codes.of(16, 16, 8));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void agreesWithTheReferenceModelOnEveryWordOfLengthFour(int k) {
    GabidulinCode code = Codes.of(4, 4, k);
    assertAgrees(code, Codes.everyWord(code));
  }

  @ParameterizedTest
  @MethodSource("codes")
  void agreesWithTheReferenceModelAtEveryRank(GabidulinCode code) {
    assertAgrees(
        code,
        Stream.generate(
                new Stimulus(Designs.of(DecoderKind.SERIAL, code), Core.DECODER, 1)::wellFormed)
            .limit(500));
  }

  private static void assertAgrees(GabidulinCode code, Stream<Frame> words) {
    var reference = Models.of(code);
    var scalar = new ScalarLockStep(new LockStepPlan(Models.plain(code)));
    words.forEach(
        frame -> {
          List<Element> word = frame.symbols(code.field());
          assertEquals(Models.decode(reference, word), scalar.decode(word), word::toString);
        });
  }
}
