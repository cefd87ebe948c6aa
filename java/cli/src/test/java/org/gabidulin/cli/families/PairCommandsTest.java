package org.gabidulin.cli.families;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.gabidulin.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Erasures, subspaces, augmented codes and constant time on the engines, from the command line. */
class PairCommandsTest {
  @ParameterizedTest
  @CsvSource({
    "--erasures 1 --known-values 1, 1",
    "--erasures 2 --rank 0, 0",
    "--own-points, 2",
    "--constant-time --rank 1, 1",
    "--family kk --lose 1, 3",
    "--family kk --lose 2 --inject 2 --engine reference, 2",
    "--family augmented --n 12 --constant-time, 4"
  })
  void benchTakesTheRankThatStillDecodes(String flags, int rank) {
    String out =
        Run.of("", "bench --m 8 --k 4 --batch 9 --seconds 0.01 --format json " + flags).succeeds();
    assertTrue(out.contains("\"errorRank\":" + rank), out);
  }

  @ParameterizedTest
  @CsvSource({
    "bench --rank 3, the rank must be from 0 to 2",
    "bench --erasures 3 --known-values 2, the known values must be from 0 to 1",
    "bench --own-points --erasures 1, does not go with",
    "bench --family kk --lose 3 --inject 2, added must be from 0 to 1",
    "bench --lose 1, need --packets or --family kk",
    "decode --constant-time --engine java, constant time",
    "encode --constant-time --q 3, constant time",
    "decode --constant-time --trace, --constant-time does not apply",
    "decode --family kk --engine java, only plain words"
  })
  void whatCannotBeDoneIsRefused(String command, String cause) {
    Run.of("", command + " --m 8 --k 4").isRefused(cause);
  }

  @Test
  void aNamedEngineDecodesErasures() {
    String word = Run.of("1 2", "encode --m 4 --k 2").succeeds().replaceFirst("\\S+", "?");
    String out = Run.of(word, "decode --m 4 --k 2 --engine normal --format json").succeeds();
    assertTrue(
        out.contains("\"message\":[\"0x1\",\"0x2\"]") && out.contains("\"engine\":\"normal\""),
        out);
  }

  @Test
  void anAugmentedWordGoesRoundInConstantTime() {
    String code = " --family augmented --m 8 --n 24 --k 2";
    String word = Run.of("1 2", "encode --constant-time" + code).succeeds();
    String damaged = Run.of(word, "damage --rank 5 --seed 1" + code).succeeds();
    assertEquals("0x1 0x2", Run.of(damaged, "decode --constant-time" + code).succeeds().strip());
    String syndrome = Run.of(damaged, "syndrome" + code).succeeds();
    assertEquals(
        Run.of(damaged, "decode --error --engine reference" + code).succeeds(),
        Run.of(syndrome, "decode --syndrome --constant-time" + code).succeeds());
  }
}
