package org.gabidulin.cli.families;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.gabidulin.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyndromeCommandsTest {
  @ParameterizedTest
  @CsvSource({
    "--m 6 --k 2, text, 0x0 0x3 0x0 0x5 0x6 0x0",
    "--m 6 --k 2, json, 0x0 0x3 0x0 0x5 0x6 0x0",
    "--q 3 --m 4 --k 2, text, 5 0 7 5",
    "--family augmented --m 4 --n 6 --k 2, json, 0x3 0x5 0x0 0x6 0x3 0x5"
  })
  void anErrorComesBackFromItsSyndromeAndFromItsWord(String code, String format, String error) {
    String syndrome = Run.of(error, "syndrome --format " + format + " " + code).succeeds();
    assertEquals(error + "\n", Run.of(syndrome, "decode --syndrome " + code).succeeds());
    assertEquals(error + "\n", Run.of(error, "decode --error " + code).succeeds());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", " --engine java", " --algorithm gao", " --trace", " --family augmented"})
  void jsonGainsTheErrorAndItsSupport(String route) {
    String answer =
        Run.of("1 2 7 8", "decode --error --format json --m 4 --k 2" + route).succeeds();
    assertTrue(answer.contains("\"message\":[\"0x1\",\"0x0\"]"), answer);
    assertTrue(
        answer.contains("\"error\":[\"0x0\",\"0x0\",\"0x3\",\"0x0\"],\"support\":[\"0x3\"]"),
        answer);
  }

  @Test
  void packedSyndromesGivePackedErrors() {
    byte[] errors = {3, 0, 3, 0, 0, 9, 9, 9};
    byte[] syndromes = Run.of(errors, "syndrome --format raw --m 4 --k 2").bytes();
    assertEquals(4, syndromes.length);
    assertArrayEquals(
        errors, Run.of(syndromes, "decode --syndrome --format raw --m 4 --k 2").bytes());
  }

  @Test
  void aLinesOwnErrorFieldIsNoSwitch() {
    String line = "{\"received\": [1, 2, 4, 8], \"error\": \"none\", \"syndrome\": [0, 0]}";
    assertEquals("0x1 0x0\n", Run.of(line, "decode --m 4 --k 2").succeeds());
  }

  @Test
  void whatHasNoSyndromeIsRefused() {
    Run.of("1 2 3", "decode --syndrome --m 4 --k 2").isRefused("the syndrome has 3 entries");
    Run.of("1 2", "syndrome --m 2 --k 2").isRefused("has no syndromes");
    Run.of("1 2", "syndrome --family kk --m 4 --k 2").isRefused("not to a KK code");
    Run.of("1 2", "decode --syndrome --closest --m 4 --k 2").isRefused("--syndrome does not apply");
    Run.of("1 2", "decode --error --family kk --m 4 --k 2").isRefused("--error does not apply");
  }
}
