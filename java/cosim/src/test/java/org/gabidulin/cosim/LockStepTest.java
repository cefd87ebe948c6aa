package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.util.EnumSet;
import java.util.stream.Stream;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.cosim.Coverage.Case;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The Verilog against the models, under random stalls. {@code make cosim} adds the slow tests. */
class LockStepTest {
  /** Seven in eight have errors of each rank in turn: 21,000 a code. */
  private static final int MANY = 24_000;

  @BeforeAll
  static void needsVerilator() {
    Tools.assumeSimulator();
  }

  static Stream<GabidulinCode> quickCodes() {
    return Stream.of(Codes.BYTES, Codes.UNUSUAL);
  }

  static Stream<GabidulinCode> mainCodes() {
    return Stream.of(
        Codes.BYTES, Codes.of(8, 7, 2), Codes.of(13, 13, 7), Codes.of(16, 16, 8), Codes.UNUSUAL);
  }

  static Stream<GabidulinCode> extremeCodes() {
    return Stream.of(
        Codes.of(1, 1, 1),
        Codes.of(3, 3, 1),
        Codes.of(8, 8, 1),
        Codes.of(8, 8, 7),
        Codes.of(8, 8, 8).withSystematic(true),
        Codes.of(32, 3, 1).withS(31),
        Codes.of(32, 32, 16));
  }

  @Test
  void decoderMatchesOnEveryWordOfTheSmallestCode() throws IOException {
    Coverage coverage =
        report(
            Cosimulation.of(
                Design.serial(Codes.TINY), Core.DECODER, () -> Codes.everyWord(Codes.TINY)));
    assertEquals(2 * 65_536, coverage.of(Case.STEPS));
    // Each of the 256 codewords has 225 words at distance 1.
    assertEquals(256 * 226, coverage.of(Case.DECODED));
    for (Case each : EnumSet.range(Case.GAMMA_ZERO, Case.TIE)) {
      assertNotEquals(0, coverage.of(each), each.name());
    }
  }

  @ParameterizedTest
  @MethodSource("quickCodes")
  void coresMatchInEveryCase(GabidulinCode code) throws IOException {
    assertMeetsEveryCase(code, 2_000);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("mainCodes")
  void coresMatchOnManyWordsOfEveryRank(GabidulinCode code) throws IOException {
    assertMeetsEveryCase(code, MANY);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("extremeCodes")
  void coresMatchAtTheLimitsOfTheParameters(GabidulinCode code) throws IOException {
    for (Core core : Core.values()) {
      assertEquals(500, Cosimulation.seeded(Design.serial(code), core, 500).run().of(Case.FRAMES));
    }
  }

  private static void assertMeetsEveryCase(GabidulinCode code, int frames) throws IOException {
    Coverage coverage = report(Cosimulation.seeded(Design.serial(code), Core.DECODER, frames));
    assertEquals(frames * (long) (code.n() - code.k()), coverage.of(Case.STEPS));
    for (Case each : Case.values()) {
      assertNotEquals(0, coverage.of(each), each.name());
    }
    assertNotEquals(coverage.of(Case.TIE), coverage.of(Case.B1_BY_DEGREE));
    assertEquals(
        1_000, Cosimulation.seeded(Design.serial(code), Core.ENCODER, 1_000).run().of(Case.FRAMES));
  }

  private static Coverage report(Cosimulation cosimulation) throws IOException {
    Coverage coverage = cosimulation.run();
    System.out.printf(
        "%s, seed %d%n%s", cosimulation.design().code(), cosimulation.seed(), coverage);
    return coverage;
  }
}
