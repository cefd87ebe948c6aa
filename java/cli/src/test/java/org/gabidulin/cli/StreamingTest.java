package org.gabidulin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamingTest {
  private static final String F16 = "decode --m 4 --k 2";

  @ParameterizedTest
  @ValueSource(ints = {3, 8, 13, 63, 64, 65, 127, 256})
  void thePackedPathsAgreeWithTheModel(int m) {
    var code = GabidulinCode.of(FiniteField.of(2, m), 3, 2);
    var random = new Random(m);
    var hex = new StringBuilder();
    var decimal = new StringBuilder();
    var words = new StringBuilder();
    var decoded = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      List<Element> message =
          Stream.generate(() -> anyLength(code.field(), random)).limit(2).toList();
      List<Element> codeword = Models.of(code).encode(message);
      hex.append(message.get(0)).append(' ').append(message.get(1)).append('\n');
      decimal.append(message.stream().map(Element::toBigInteger).toList()).append("\r\n");
      words.append(Json.of("codeword", codeword)).append('\n');
      Json answer = Json.of("status", "decoded").and("message", message).and("codeword", codeword);
      decoded.append(answer.and("errorRank", 0).and("engine", "reference")).append('\n');
    }
    String flags = " --n 3 --k 2 --engine reference --m " + m;
    String received = words.toString().replace("codeword", "received");
    assertEquals(
        words.toString(), Run.of(hex.toString(), "encode --format json" + flags).succeeds());
    assertEquals(
        words.toString(), Run.of(decimal.toString(), "encode --format json" + flags).succeeds());
    assertEquals(decoded.toString(), Run.of(received, "decode --format json" + flags).succeeds());
    assertEquals(hex.toString(), Run.of(received, "decode" + flags).succeeds());
    String tooLarge = code.field().order().toString();
    Run.of(hex + "0 " + tooLarge + "\n", "encode" + flags).isRefused("line 301", "entry 2");
    Run.of(hex + "0x" + code.field().order().toString(16) + " 0\n", "encode" + flags)
        .isRefused("line 301", "entry 1");
  }

  private static Element anyLength(FiniteField field, Random random) {
    return field.element(
        field.random(random).toBigInteger().shiftRight(random.nextInt(field.degree())));
  }

  @Test
  void manyBatchesComeBackInOrder() {
    String messages =
        new Random(1)
            .ints(40_000, 0, 1 << 16)
            .mapToObj(i -> "0x" + Integer.toHexString(i) + "\n")
            .collect(Collectors.joining());
    String words = Run.of(messages, "encode --m 16 --k 1").succeeds();
    assertEquals(messages, Run.of(words, "decode --m 16 --k 1 --threads 2").succeeds());
  }

  @Test
  void eachLineIsAnsweredInItsOwnCodeAndInOrder() {
    var input = new StringBuilder();
    var expected = new StringBuilder();
    for (int i = 0; i < 80; i++) {
      // More codes than are kept open, each twice in a row, between words of the flags' code.
      input
          .append("{\"m\":%s,\"n\":2,\"message\":[2]}\n".formatted(3 + i % 40).repeat(2))
          .append("2\n");
      expected.append("0x2 0x4\n0x2 0x4\n0x2 0x3\n");
    }
    assertEquals(expected.toString(), Run.of(input.toString(), "encode --m 2 --k 1").succeeds());
  }

  @Test
  void anUndecodableWordIsAnAnswerAndExitsOne() {
    Run run = Run.of("1 2 4 8\n0 0 1 3\n1 2 4 9\n", F16);
    assertEquals("0x1 0x0\nundecodable\n0x1 0x0\n", run.out());
    assertEquals(1, run.status());
    assertEquals("{\"status\":\"undecodable\"}\n", Run.of("0 0 1 3", F16 + " --format json").out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 4",
        "1 2 4 16",
        "{\"received\":[1,2,4,8],\"k\":5}",
        "{\"received\":[1,2,4,8]",
        "{\"message\":[1,2]}",
        "{\"received\":[1,2,4,true]}",
        "{\"received\":[1,2,4,8],\"gamma\":1}"
      })
  void theResultsBeforeABadLineArePrinted(String bad) {
    Run run = Run.of("1 2 4 8\r\n\r\n# note\r\n1 2 4 9\r\n" + bad + "\r\n1 2 4 8\r\n", F16);
    run.isRefused("line 5");
    assertEquals("0x1 0x0\n0x1 0x0\n", run.out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1 2 4 8\n", "{\"received\":[1,2,4,8]}\n", "[1, 2,\n4, 8]\r", "\1\2\4\10"})
  void aWordIsAnsweredBeforeTheNextIsAwaited(String word) {
    var out = new ByteArrayOutputStream();
    var sizes = new ArrayList<Integer>();
    var slow =
        new ByteArrayInputStream(word.repeat(3).getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            int inWord = pos % word.length();
            if (inWord == 0) {
              sizes.add(out.size());
            }
            return super.read(into, offset, Math.min(length, word.length() - inWord));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    boolean raw = word.length() == 4;
    assertEquals(0, run(slow, out, System.err, F16 + (raw ? " --format raw" : "")));
    assertEquals(raw ? List.of(0, 2, 4, 6) : List.of(0, 8, 16, 24), sizes);
  }

  @Test
  void aClosedPipeIsQuietAndAFullDiskIsNot() {
    for (String cause : List.of("Broken pipe", "No space left on device")) {
      var err = new ByteArrayOutputStream();
      var failing =
          new OutputStream() {
            @Override
            public void write(int b) throws IOException {
              throw new IOException(cause);
            }
          };
      var in = new ByteArrayInputStream("1 2 4 8\n".getBytes(UTF_8));
      int status = run(in, failing, new PrintStream(err, true, UTF_8), F16);
      boolean pipe = cause.contains("pipe");
      assertEquals(pipe ? 141 : 2, status);
      assertEquals(pipe ? "" : "gabidulin: standard output: " + cause, err.toString(UTF_8).strip());
    }
  }

  private static int run(InputStream in, OutputStream out, PrintStream err, String command) {
    return Main.run(new Session(in, out, err, false), command.split(" "));
  }

  @Test
  void rawWordsSurviveDamage() {
    byte[] messages = new byte[8 * 5000];
    new Random(2).nextBytes(messages);
    String flags = " --m 16 --n 6 --k 4 --format raw";
    byte[] words = Run.of(messages, "encode" + flags).bytes();
    byte[] damaged = Run.of(words, "damage --rank 1" + flags).bytes();
    assertEquals(12 * 5000, damaged.length);
    assertTrue(Arrays.mismatch(words, damaged) < 12 && !Arrays.equals(words, damaged));
    assertArrayEquals(messages, Run.of(damaged, "decode" + flags).bytes());
  }

  @Test
  void rawDecodingNamesTheWordsThatFail(@TempDir Path folder) throws IOException {
    Path ranks = folder.resolve("ranks");
    Run run = Run.of("\1\2\4\10\0\0\1\3\1\2\4\11", F16 + " --format raw --ranks", ranks);
    assertEquals(1, run.status());
    assertTrue(run.err().contains("1 of 3 words") && run.err().contains("word 2"), run.err());
    assertArrayEquals(new byte[] {1, 0, 0, 0, 1, 0}, run.bytes());
    assertArrayEquals(new byte[] {0, -1, 1}, Files.readAllBytes(ranks));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\1\2", "\1\2\4\30\1\2\4\10"})
  void theResultsBeforeABadRawWordAreWritten(String bad) {
    Run run = Run.of("\1\2\4\10" + bad, F16 + " --format raw");
    run.isRefused("word 2");
    assertArrayEquals(new byte[] {1, 0}, run.bytes());
  }
}
