package org.gabidulin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  private static final String DECODE = "decode --m 8 --k 4";

  @ParameterizedTest
  @CsvSource({
    "--m 8 --k 4 --modulus 0x101, reducible",
    "--m 8 --k 4 --modulus 0x13, degree 8",
    "--m 8 --k 4 --modulus x^99999999999+1, exponents",
    "--m 8 --n 9 --k 4, n must be",
    "--m 8 --k 0, k must be",
    "--m 8 --k 9, k must be",
    "--m 8, k is missing",
    "--m 8 --k 4 --s 2, gcd",
    "--q 6 --m 2 --k 1, prime power",
    "--m 8 --k 1 --points 1;2;3, dependent",
    "--m 8 --k 1 --n 3 --points 1;2, 2 points",
    "--m 2147483647 --k 1, too large",
    "--m 257 --k 1, 256 bits",
    "--m 99999999999 --k 1, out of range",
    "--m eight --k 1, not an integer",
    "--m 8 --k 4 --family rs, family must be one of",
    "--m 8 --k 4 --gamma 2, --gamma does not apply",
    "--m 8 --k 4 --budget 2, --budget",
    "--m 8 --k 4 --trace --engine java, --engine java does not apply",
    "--m 8 --k 4 --threads 0, threads",
    "--m 8 --k 4 --basis 1, --matrix",
    "--m 8 --k 4 --ranks r, --format raw",
    "--q 3 --m 3 --k 1 --engine bitsliced, characteristic 2"
  })
  void badParametersAreRefusedEvenWithNoInput(String flags, String cause) {
    Run.of("", "decode " + flags).isRefused(cause);
  }

  @Test
  void inputPastALimitIsRefusedByName() {
    Run.of("1".repeat((1 << 24) + 1), DECODE).isRefused("line 1", "16 MiB");
    Run.of("1 ".repeat(1 << 20), DECODE).isRefused("entries in a line");
    Run.of("1 ".repeat(2000), DECODE).isRefused("entries in a word");
    Run.of("1".repeat(301), DECODE).isRefused("digits");
    Run.of("1".repeat(1 << 17), DECODE).isRefused("characters in an entry");
    Run.of("a+".repeat(2000) + "a", DECODE).isRefused("terms");
    Run.of("[".repeat(100_000), DECODE).isRefused("nested");
    Run.of("1 " + "(".repeat(100_000), DECODE).isRefused("nested");
    Run.of("{\"received\":" + "[".repeat(100_000), DECODE).isRefused("nested");
    Run.of("{\"x\":[" + "1,".repeat(1 << 20) + "1]}", DECODE).isRefused("entries in a line");
  }

  @Test
  void aListOfWordsMayBeLongerThanALine() {
    String word = "[0,0,0,0,0,0,0,0" + " ".repeat(1 << 16) + "],";
    assertEquals(300, Run.of("[" + word.repeat(300) + "]", DECODE).succeeds().lines().count());
  }
}
