package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.cosim.Coverage.Case;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The pipelined cores and the decoder with erasures against the models, with stalls and resets. */
class PipelinedCoresTest {
  @BeforeAll
  static void needsVerilator() {
    Tools.assumeSimulator();
  }

  static Stream<Design> smallest() {
    return Stream.of(
        Designs.pipelined(Codes.TINY, 1),
        Designs.pipelined(Codes.TINY, 4),
        Designs.withErasures(Codes.TINY));
  }

  @ParameterizedTest
  @MethodSource("org.gabidulin.cosim.Designs#quick")
  void coresMatchInEveryCase(Design design) throws IOException {
    assertMeetsEveryCase(design, 1_000);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("org.gabidulin.cosim.Designs#main")
  void coresMatchOnManyWordsOfEveryRank(Design design) throws IOException {
    assertMeetsEveryCase(design, 15_000);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("org.gabidulin.cosim.Designs#extreme")
  void coresMatchAtTheLimitsOfTheParameters(Design design) throws IOException {
    for (Core core : Core.values()) {
      assertEquals(300, Cosimulation.seeded(design, core, 300).run().of(Case.FRAMES));
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("smallest")
  void decoderMatchesOnEveryWordOfTheSmallestCode(Design design) throws IOException {
    Coverage coverage =
        Cosimulation.of(design, Core.DECODER, () -> Codes.everyWord(Codes.TINY)).run();
    assertEquals((design.options().erasures() ? 4 : 2) * 65_536L, coverage.of(Case.STEPS));
    // Each of the 256 codewords has 225 words at distance 1.
    assertEquals(256 * 226, coverage.of(Case.DECODED));
  }

  @Test
  void exactlyAsManyErasuresAsChecksDecodeAndOneMoreIsFlagged() throws IOException {
    var frames = Stream.<Frame>builder();
    for (int erased : List.of(4, 5)) {
      for (int known = 0; known <= erased; known++) {
        frames.add(zeroWord(erased - known, known));
      }
    }
    List<Frame> all = frames.build().toList();
    Coverage coverage = Cosimulation.of(Designs.ERASURES, Core.DECODER, all::stream).run();
    assertEquals(
        List.of(5L, 6L), List.of(coverage.of(Case.DECODED), coverage.of(Case.UNDECODABLE)));
  }

  private static Frame zeroWord(int missing, int known) {
    List<Integer> beats = IntStream.range(0, 8 + known).boxed().toList();
    return new Frame(beats.stream().map(i -> i < 8 ? 0 : 1L << (i - 8)).toList(), 0)
        .withMarks(
            beats.stream()
                .map(i -> i < missing ? Frame.MISSING : i < 8 ? 0 : Frame.KNOWN)
                .toList());
  }

  private static void assertMeetsEveryCase(Design design, int frames) throws IOException {
    Coverage coverage = Cosimulation.seeded(design, Core.DECODER, frames).run();
    System.out.printf("%s, seed %d%n%s", design, Cosimulation.SEED, coverage);
    assertEquals(frames, coverage.of(Case.FRAMES));
    for (Case each : EnumSet.complementOf(EnumSet.of(Case.GAMMA_ZERO, Case.TIE))) {
      assertNotEquals(0, coverage.of(each), each.name());
    }
    assertEquals(500, Cosimulation.seeded(design, Core.ENCODER, 500).run().of(Case.FRAMES));
  }
}
