package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.cosim.Coverage.Case;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The Verilog against the models, under stalls and resets. {@code make cosim} runs for longer. */
class LockStepTest {
  @BeforeAll
  static void needsVerilator() {
    Tools.assumeSimulator();
  }

  @ParameterizedTest
  @MethodSource("org.gabidulin.cosim.Designs#quick")
  void coresMatchInEveryCaseThatCanOccur(Design design) throws IOException {
    var outcomes = new Cosimulation(Rig.of(design), true, 1_000, 1).run(() -> {});
    for (Cosimulation.Outcome outcome : outcomes) {
      assertEquals(Optional.empty(), outcome.mismatch());
      assertEquals(1_000, outcome.counts().get("frames"));
      outcome.counts().forEach((label, count) -> assertNotEquals(0, count, label));
    }
    assertEquals(2, outcomes.size());
  }

  @ParameterizedTest
  @MethodSource("org.gabidulin.cosim.Designs#quick")
  void chosenFramesAloneReachEveryCaseOfTheStep(Design design) throws IOException {
    Coverage coverage = Designs.run(design, ChosenFrames.of(design, Core.DECODER, 1).stream());
    for (Case each :
        List.of(
            Case.GAMMA_ZERO,
            Case.DELTA_ZERO,
            Case.B1_BY_DEGREE,
            Case.B2_BY_DEGREE,
            Case.TIE,
            Case.DEPENDENT)) {
      assertEquals(
          each.appliesTo(Rig.of(design), Core.DECODER), coverage.of(each) > 0, each.name());
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void decoderMatchesOnEveryWordOfTheSmallestCode(DecoderKind kind) throws IOException {
    Design design = Designs.of(kind, Codes.TINY);
    var stimulus = new Stimulus(design, Core.DECODER, 1);
    Coverage coverage =
        Designs.run(
            design,
            Codes.everyWord(Codes.TINY)
                .map(word -> stimulus.word(word.symbols(Codes.TINY.field()))));
    assertEquals((design.isOnPairs() ? 4 : 2) * 65_536L, coverage.of(Case.STEPS));
    // Each of the 256 codewords has 225 words at distance 1.
    assertEquals(256 * 226, coverage.of(Case.DECODED));
  }

  @Test
  void tidThatChangesWithinAFrameIsAFramingError() throws IOException {
    Frame codeword = Frame.of(new Stimulus(Designs.UNUSUAL, Core.DECODER, 1).codeword());
    Stream<List<Long>> ids =
        Stream.of(List.of(1L, 2L), List.of(1L, 1L, 1L, 2L), List.of(1L, 17L, 1L), List.of(2L));
    Coverage coverage = Designs.run(Designs.UNUSUAL, ids.map(codeword::withIds));
    assertEquals(List.of(3L, 1L), List.of(coverage.of(Case.MALFORMED), coverage.of(Case.DECODED)));
  }

  @Test
  void exactlyAsManyErasuresAsChecksDecodeAndOneMoreIsFlagged() throws IOException {
    var frames = Stream.<Frame>builder();
    for (int erased : List.of(4, 5)) {
      for (int known = 0; known <= erased; known++) {
        frames.add(zeroWord(erased - known, known));
      }
    }
    Coverage coverage = Designs.run(Designs.ERASURES, frames.build());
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
}
