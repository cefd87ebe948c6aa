package org.gabidulin.cli.families;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.gabidulin.cli.Run;
import org.gabidulin.settings.families.Families;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FamiliesTest {
  /** A code of each family, a message, and the damage that it just corrects. */
  static Stream<Arguments> codes() {
    return Stream.of(
        Arguments.of("--m 6 --k 2", "0x1 0x2", "--rank 2"),
        Arguments.of("--q 3 --m 4 --k 2 --eta 3 --twist 1", "1 2", "--rank 1"),
        Arguments.of("--family augmented --m 6 --n 30 --k 2", "0x1 0x2", "--rank 4"),
        Arguments.of(
            "--family interleaved --order 2 --m 7 --k 2", "[0x1 0x2] [0x3 0x4]", "--rank 3"),
        Arguments.of(
            "--family numberfield --minimal-polynomial 1,-3,0,1 --automorphism -2,0,1 --k 1",
            "[1 0 1/2]",
            "--rank 1"),
        Arguments.of("--family kk --m 6 --k 2", "0x1 0x2", "--lose 2 --inject 2"),
        Arguments.of("--family mv --m 4 --k 1 --list-size 1", "[0x1]", "--inject 0"),
        Arguments.of("--family cyclotomic --p 5 --k 2", "[1 0 0 1/2] [0 -3 0 0]", "--rank 1"));
  }

  @Test
  void everyFamilyHasACodeHere() {
    assertEquals(Families.ALL.size(), codes().count());
  }

  @ParameterizedTest
  @MethodSource("codes")
  void damagedCodewordsDecode(String code, String message, String damage) {
    String sent = Run.of(message, "encode " + code).succeeds();
    String received = Run.of(sent, "damage --seed 3 " + damage + " " + code).succeeds();
    assertEquals(message + "\n", Run.of(received, "decode " + code).succeeds());
  }

  @ParameterizedTest
  @MethodSource("codes")
  void infoWritesAFileThatNamesTheSameCode(
      String code, String message, String damage, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("code.json"), Run.of("", "info --format json " + code).succeeds());
    assertEquals(
        Run.of(message, "encode " + code).succeeds(),
        Run.of(message, "encode --code", file).succeeds());
  }

  @ParameterizedTest
  @MethodSource("codes")
  void simulateDecodesEveryCleanWord(String code) {
    String report = Run.of("", "simulate --rank 0 --words 20 --format json " + code).succeeds();
    assertTrue(report.contains("\"decoded\":20,"), report);
    assertEquals(report, Run.of(report, "simulate --format json --merge -").succeeds());
  }

  @ParameterizedTest
  @MethodSource("codes")
  void benchTimesAndChecks(String code) {
    String report = Run.of("", "bench --seconds 0.01 --batch 3 --format json " + code).succeeds();
    assertTrue(report.contains("\"batch\":3,"), report);
  }

  @Test
  void cyclotomicDamageHasItsRank() {
    String code = " --family cyclotomic --p 7 --n 4";
    String error = Run.of("[0 0 0 0 0 0] ".repeat(4), "damage --rank 3" + code).succeeds();
    assertEquals("3\n", Run.of(error, "rank" + code).succeeds());
    Run.of(error, "damage --rank 5" + code).isRefused("from 0 to n = 4");
  }

  @Test
  void aRankNeedsNoLengthButHeedsOne() {
    assertEquals("3\n1\n", Run.of("1 2 3 4 5 6\n7\n", "rank --m 3").succeeds());
    assertEquals("2\n", Run.of("1 2 3 1 2", "rank --m 3 --n 5").succeeds());
    Run.of("1 2", "rank --m 3 --n 3").isRefused("2 entries", "needs 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"decode --k 1", "encode --k 2", "damage --rank 0", "rank", "info --k 1"})
  void aDefaultModulusOfOurOwnIsAnnouncedOnce(String command) {
    String words = "1 2\n1 2\n";
    Run ours = Run.of(words, command + " --q 257 --m 2");
    assertEquals(
        1, ours.err().lines().filter(line -> line.contains("--modulus")).count(), ours.err());
    assertEquals("", Run.of(words, command + " --q 251 --m 2").err());
    assertEquals("", Run.of(words, command + " --q 257 --m 2 --modulus", "x^2 + 251*x + 3").err());
  }

  @Test
  void interleavedWordsMustFitEachOther() {
    String decode = "decode --family interleaved --m 4 --k 2 --order ";
    Run.of("[1 2 4 8] [1 2 4]", decode + 2).isRefused("unequal lengths", "word 2 has 3");
    Run.of("[1 2 4 8] [1 2 4 8]", decode + 3).isRefused("the order is 3", "there are 2");
    Run.of("[1 2 4 8]", decode + 65).isRefused("from 1 to 64");
    Run.of("[1 2 4 8]", decode + "1 --shared rows").isRefused("locations, values");
    assertEquals("[0x1 0x0] [0x0 0x0]\n", Run.of("1 2 4 8; 0 0 0 0", decode + 2).succeeds());
  }

  @Test
  void aNumberFieldTakesErasuresAndRefusesWhatIsNoField() {
    String decode = "decode --family numberfield --k 1 --minimal-polynomial ";
    String gaussian = decode + "1,0,1 --automorphism 0,-1";
    assertEquals("[3 0]\n", Run.of("? [0 3]", gaussian).succeeds());
    Run.of("", gaussian + " --points", "[1 1] [2 2]").isRefused("dependent over the fixed field");
    Run.of("", decode + "1,0,2 --automorphism 0,-1").isRefused("monic");
    Run.of("", decode + "1,0,1 --automorphism 1,1").isRefused("automorphism is not one");
    Run.of("[1 1] [0 0]", decode + "-1,0,1 --automorphism 0,-1").isRefused("reducible", "[1, 1]");
  }

  @Test
  void anUnknownFamilyIsRefusedWithTheKnownOnes() {
    Run.of("", "info --family rs --m 4 --k 2").isRefused("gabidulin, kk, mv, cyclotomic");
  }
}
