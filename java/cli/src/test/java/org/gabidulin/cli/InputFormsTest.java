package org.gabidulin.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.input.Lines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An error of rank 0 makes {@code damage} print just what it read. */
class InputFormsTest {
  private static final String ECHO = "damage --rank 0 --m 8 --n 3";
  private static final String WORD = "0xb 0x0 0x2\n";
  private static final String TWO_WORDS = WORD + "0x1 0x1d 0xff\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "11 0 2",
        "  11,0,2,, ",
        "11; 0; 2;",
        "11, 0; 2",
        "11\t0\t2",
        "0b1011 0X00 0o2",
        "\"11\",\"0\",\" 2\",\"\"",
        "['0xb', '0x0', '0x2']",
        "11.0 0E+00 2.000000000000000000e+00",
        "11\u00a00 ２ # a comment",
        "(a^3 + a + 1, 0, a)",
        "a^3 + a + 1 0 a",
        "x**3+x+1 0 x",
        "α³ + α + 1, 0, α",
        "z8^3 + z8 + 1, 0, z8",
        "[ $.1^238, 0, $.1 ]",
        "(F.1^238     0   F.1)",
        "[ Z(2^8)^238, 0*Z(2),\n  Z(256) ]",
        "[ Z(2)^0+Z(2,8)+Z(2,8)^\\\n3, 0*Z(2), Z(2,8) ]",
        "a^-17 0 2",
        "r = [11 0 2];",
        "ans =\n\n    11     0     2\n",
        "GF([11,  0,  2], order=2^8)",
        "array([[11, 0, 2]], dtype=uint8)",
        "[np.int64(11), np.int64(0), np.int64(2)]",
        "vector(F, [a^3 + a + 1, 0, a])",
        "{\"codeword\": [11, \"0\", \"a^1\"], \"note\": {\"m\": [1]}, \"points\": null}",
        "{'codeword': '11 0 2'}"
      })
  void readsAWordAsPeopleWriteIt(String word) {
    assertEquals(WORD, Run.of(word, ECHO).succeeds());
    assertEquals(WORD.repeat(3), Run.of((word + "\n").repeat(3), ECHO).succeeds());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "11 0 2\r\n\r\n1 29 255\r\n",
        "11 0 2\r1 29 255",
        "# words\n\n11 0 2\n,,\n1 29 255\n\n",
        "r1,r2,r3\n11,0,2\n1,29,255",
        "c0 c1 c2\n11 0 2\n1 29 255",
        "r3,r1,r2\n2,11,0\n255,1,29\n",
        "\"\",\"V1\",\"V2\",\"V3\",note\n7,11,0,2,\"lost, found\"\n8,1,29,255,\n",
        "```csv\n11 0 2\n1 29 255\n```",
        "####\n#NOTE\n11 0 2\n1 29 255",
        "w = [11 0 2;1 29 255]",
        """
        ans = GF(2^8) array. Primitive polynomial = D^8+D^4+D^3+D^2+1 (285 decimal)

        Array elements =

          11   0   2
           1  29 255
        """,
        "{\"note\":\"a “b”\",\"codeword\":[11,0,2]}\n{“codeword”: [1, 29, 255]}",
        "r1|r2|r3\n11|0|2\n1 | 29 | 255",
        "\"Big\" words, \"run\n11 0 2\n1 29 255",
        "A;B;C\n11;0;2\n1;29;255",
        "Received words (run 3\n\n\"entry 1\",\"entry 2\",\"entry 3\"\n11,0,2\n1,29,255",
        "Export 2026-12-25,,\n11,0,2\n1,29,255",
        "sep=;\n11;0;2\n1;29;255",
        "\ufeff11 0 2\n\ufeff1 29 255",
        "[[11, 0, 2], [1, 29, 255]]",
        "[[ 11   0   2]\n [  1  29 255]]",
        "[(11, 0, 2),\n (1, 29, 255)]",
        "[11, 0, 2],\n[1, 29, 255],",
        "[\n  {\n    \"codeword\": [\n 11,\n 0,\n 2\n ]\n  },\n  {\"codeword\": [1, 29, 255]}\n]",
        "{\"codeword\":[11,0,2]}{\"codeword\":[1,29,255]}",
        "11 0 2\n{\"codeword\":[1,29,255]}"
      })
  void readsAFileAsPeopleSaveIt(String file) {
    assertEquals(TWO_WORDS, Run.of(file, ECHO).succeeds());
  }

  @ParameterizedTest
  @ValueSource(strings = {"decode --m 8 --k 4", "lowrank measure --rank 1", "lowrank recover"})
  void bytesInNoEncodingAreRefusedAsSuch(String command) {
    Run.of(new byte[] {0, 'Z', 0, 0, 0}, command).isRefused("not text in UTF-8, UTF-16 or UTF-32");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEveryEncodingOfUnicode(String name) {
    String text = "α^3 + α + 1, 0, α\r\n1 29 255\r\n".repeat(2000);
    byte[] marked = ("\ufeff" + text).getBytes(Charset.forName(name));
    assertEquals(TWO_WORDS.repeat(2000), Run.of(marked, ECHO).succeeds());
    assertEquals(WORD, Run.of("\n11 0 2".getBytes(Charset.forName(name)), ECHO).succeeds());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "11 0",
        "11 0 2 3",
        "1l 0 2",
        "11 O 2",
        "0x1g 0 2",
        "0x 0 2",
        "11 x 2",
        "foo 0 2",
        "ff ab cd",
        "e7 1f d4",
        "a b a",
        "11,,0,2",
        "256 0 2",
        "-1 0 2",
        "1.5 0 2",
        "1-1 0 2",
        "11 ? 2",
        "NaN NaN NaN",
        "a^ 0, a",
        "2*a 0 1",
        "[11 0 2",
        "11 0 2]",
        "11 [0] 2",
        "1e1 0 2",
        "Z(3) 0 1",
        "Z(8) 0 1",
        "1.000 0 2",
        "\"11 0 2",
        "Ox1 Ox2 Ox3",
        "l1 l7 l2",
        "#N/A,0,2",
        "#DIV/0!,0,2",
        "###,0,2",
        "11,0,2,#VALUE!"
      })
  void aDamagedFirstWordIsNeverAHeader(String word) {
    Run run = Run.of(word + "\n11 0 2\n", ECHO);
    run.isRefused("line 1");
    assertEquals("", run.out());
  }

  @Test
  void saysWhatItSkipsAndSkipsOnlyAtTheTop() {
    assertTrue(Run.of("My words\n11 0 2", ECHO).err().contains("line 1: skipped as a header"));
    Run.of("11 0 2\nMy words\n11 0 2", ECHO).isRefused("line 2", "'My'");
    Run.of("garbage\n", ECHO).isRefused("line 1", "'garbage'");
  }

  @Test
  void wordsOverMatlabsOwnModulusAreNotReadOverOurs() {
    String array = "x = GF(2^6) array. Primitive polynomial = D^6+D+1 (67 decimal)\n1 2 3";
    Run.of(array, "rank --m 6 --n 3").isRefused("--modulus 67");
    assertEquals("2\n", Run.of(array, "rank --m 6 --n 3 --modulus 67").succeeds());
  }

  @Test
  void onlyTitlesAndCommentsMayBeInAnotherEncoding() {
    assertEquals(WORD, Run.of("Wörter\n11 0 2 # geprüft".getBytes(ISO_8859_1), ECHO).succeeds());
    Run.of(new byte[] {'1', (byte) 0xc3, '>'}, ECHO).isRefused("--format raw");
  }

  @Test
  void aFirstLineOfTwoBytesIsReadWithoutWaitingForMore() throws IOException {
    var typed =
        new ByteArrayInputStream("3\n".getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            assertTrue(available() > 0, "a terminal would wait here");
            return super.read(into, offset, length);
          }
        };
    var lines = new Lines(typed, new Lines.Shape("message", "message", 1, 1, 0), note -> {});
    assertEquals("3", lines.next().read("message", word -> word.items().get(0).text()));
  }

  @Test
  void refusesNumbersThatASpreadsheetRounded() {
    Run.of("1.23457E+15", "rank --m 64 --n 1").isRefused("rounded");
    Run.of("1.844674407370955162e+19", "rank --m 65 --n 1").isRefused("rounded");
  }

  /** In GF(256) mod 0x11d, α^17 = 0x98 and α^85 = 0xd6 are the subfields' Conway roots. */
  @Test
  void aSubfieldsGeneratorIsItsConwayRoot() {
    assertEquals("0x98 0xd6 0xd7\n", Run.of("Z(2^4) Z(4) z2^2", ECHO).succeeds());
    assertEquals("3 2\n", Run.of("Z(7) Z(7)^2", "damage --rank 0 --q 7 --m 2").succeeds());
    assertEquals("26\n", Run.of("-a^2 - a -  1", "damage --rank 0 --q 3 --m 3 --n 1").succeeds());
  }

  @Test
  void aNameThatCouldMeanAnotherElementIsRefused() {
    String aes = ECHO + " --modulus 0x11b";
    Run.of("Z(2^8) 0 1", aes).isRefused("Conway", "--generator");
    Run.of("z8 0 1", aes).isRefused("Conway");
    Run.of("$.1 0 1", "damage --rank 0 --q 4 --m 3").isRefused("Magma", "GF(4)");
    Run.of("z2+z4", "rank --m 32 --n 1").isRefused("GAP");
    Run.of("a^2 b 1", ECHO).isRefused("'a'", "'b'");
    assertEquals("0x2 0x0 0x1\n", Run.of("$.1 0*Z(2) Z(2)^0", aes).succeeds());
    assertEquals("0x2 0x4 0x1\n", Run.of("z8 z8^2 1", aes + " --generator z8").succeeds());
  }

  @ParameterizedTest
  @CsvSource({
    "2, 8, x^8 + x^4 + x^3 + x + 1, 0x11b",
    "2, 8, 1+D+D^3+D^4+D^8, 0x11b",
    "2, 8, $.1^8 + $.1^4 + $.1^3 + $.1 + 1, 0x11b",
    "2, 8, x_1^8+x_1^4+x_1^3+x_1+Z(2)^0, 0x11b",
    "2^2, 4, 0b100011011, 0x11b",
    "3, 3, x^3 - x + 1, 34",
    "3, 3, x^3 + 2x + 1, 34",
    "3, 3, x^3+Z(3)*x+Z(3)^0, 34"
  })
  void readsAModulusAsAPolynomial(String q, int m, String modulus, String expected) {
    String info =
        Run.of("", "info --format json --k 1 --q", q, "--m", m, "--modulus", modulus).succeeds();
    assertTrue(Vectors.parse(info).is("modulus", expected), info);
  }

  @Test
  void theCodeFileIsReadLikeALineAndFlagsOverrideIt(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("my code.json");
    String json =
        "\ufeff// F_8\r\n{\r\n m: \"3\", \"k\": 1, \"points\": [\"a^2\", \"a\", 1],\r\n}\r\n";
    Files.write(file, json.getBytes(UTF_8));
    assertEquals("0x4 0x2 0x1\n", Run.of("1", "encode --code", file).succeeds());
    assertEquals("0x6 0x4 0x1\n", Run.of("0 1", "encode --k 2 --code", file).succeeds());
    Files.writeString(file, "{\"m\": 3, \"k\": 1, \"m\": 4}");
    Run.of("1", "encode --code", file).isRefused("my code.json", "twice");
    Files.writeString(file, "{\"m\": 3, \"k\": 1, \"Modulus\": 13}");
    Run.of("1", "encode --code", file).isRefused("'Modulus'", "\"modulus\"");
    Files.writeString(file, "m = 3");
    Run.of("1", "encode --code", file).isRefused("my code.json", "JSON object");
  }

  @ParameterizedTest
  @CsvSource({
    "Systematic, systematic",
    "sytsematic, systematic",
    "modulo_s, modulus",
    "K, k",
    "known_values, knownValues"
  })
  void aNearMissOnALineIsRefused(String given, String right) {
    String line = "{\"message\": [1, 2], \"%s\": 1, \"name\": 5}";
    Run.of(line.formatted(given), "encode --m 8 --k 2")
        .isRefused("'" + given + "'", '"' + right + '"');
  }

  @Test
  void theCodeFileHoldsOnlyWhatInfoPrints(@TempDir Path folder) throws IOException {
    String info = Run.of("", "info --m 4 --k 2 --matrices --format json").succeeds();
    Path file = Files.writeString(folder.resolve("code.json"), info);
    assertEquals("0x1 0x7 0x9 0xe\n", Run.of("9 8", "encode --code", file).succeeds());
    Files.writeString(file, "{\"m\": 8, \"polynomial\": \"0x11B\"}");
    Run.of("9 8", "encode --k 2 --code", file).isRefused("code.json", "'polynomial'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"encode --k 3", "decode --k 1", "syndrome --k 1", "rank", "damage --rank 1"})
  void wordsNeedAModulusWhereTheDefaultIsNotSages(String command) {
    Run refused = Run.of("1 257 66049", command + " --q 257 --m 3");
    refused.isRefused("--modulus " + FiniteField.of(257, 3).modulus());
    assertEquals("", refused.out());
    Run.of("1 257 66049", command + " --q 257 --m 3 --modulus", FiniteField.of(257, 3).modulus())
        .succeeds();
  }

  @Test
  void aBinaryDefaultServesJustWhereItIsSages() {
    assertEquals("0x87\n", Run.of("a^128", "damage --rank 0 --m 128 --n 1").succeeds());
    Run.of("1", "damage --rank 0 --m 110 --n 1").isRefused("--modulus 0x");
    Run.of("", "simulate --m 110 --n 2 --k 1 --rank 0 --words 1").succeeds();
  }
}
