package org.gabidulin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.batch.ErasureChannel;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.syndrome.Syndromes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that answer in batches print what the calls on one word give. */
class BatchedCommandsTest {
  private static String line(List<?> entries) {
    return entries.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  private static <T> String lines(List<T> items, Function<T, String> line) {
    return items.stream().map(item -> line.apply(item) + "\n").collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({"2,4,4,2", "2,13,11,5", "2,70,5,1", "3,4,4,2"})
  void ranksSyndromesAndErrorsAreThoseOfEachWord(int q, int m, int n, int k) {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(q, m), n, k);
    String flags =
        " --q %s --m %s --n %s --k %s --modulus %s".formatted(q, m, n, k, code.field().modulus());
    var random = new SplittableRandom(m);
    List<List<Element>> words =
        Stream.generate(
                () ->
                    code.damage(
                        code.encode(code.randomMessage(random)), random.nextInt(n + 1), random))
            .limit(150)
            .toList();
    String input = lines(words, BatchedCommandsTest::line);
    Syndromes syndromes = Syndromes.of(code);
    assertEquals(
        lines(words, word -> "" + Subfield.of(code.field()).rank(word)),
        Run.of(input, "rank" + flags).succeeds());
    String printed = Run.of(input, "syndrome" + flags).succeeds();
    assertEquals(lines(words, word -> line(syndromes.syndrome(word))), printed);
    String errors =
        lines(
            words, word -> syndromes.error(word).map(e -> line(e.entries())).orElse("undecodable"));
    assertEquals(errors, Run.of(input, "decode --error" + flags).out());
    assertEquals(errors, Run.of(printed, "decode --syndrome" + flags).out());
  }

  @ParameterizedTest
  @CsvSource({"text,?", "json,null"})
  void linesWithAndWithoutMissingEntriesMix(String form, String absent) {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(2, 11), 11, 5);
    var random = new SplittableRandom(1);
    var input = new StringBuilder();
    var expected = new StringBuilder();
    for (int i = 0; i < 700; i++) {
      List<Element> word =
          code.damage(code.encode(code.randomMessage(random)), random.nextInt(4), random);
      List<Integer> lost = random.ints(random.nextInt(9), 0, 11).boxed().toList();
      List<String> entries =
          Stream.iterate(0, at -> at + 1)
              .limit(11)
              .map(at -> lost.contains(at) ? absent : word.get(at).toBigInteger().toString())
              .toList();
      input.append(
          form.equals("text")
              ? line(entries)
              : "{\"received\":[" + String.join(",", entries) + "]}");
      input.append('\n');
      DecodeResult<Element> result =
          ErasureDecoder.of(code)
              .decode(word, new Erasures<>(lost, List.of(), List.of()), step -> {});
      expected.append(
          result instanceof DecodeResult.Decoded<Element> d ? line(d.message()) : "undecodable");
      expected.append('\n');
    }
    assertEquals(expected.toString(), Run.of(input.toString(), "decode --m 11 --k 5").out());
  }

  @ParameterizedTest
  @CsvSource({"2,11", "4,9", "2,70", "3,9"})
  void damagePrintsTheErasuresOfItsSeedAndDecodeReadsThemInAnyMixture(int q, int m) {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(q, m), 9, 2);
    String flags = " --q %s --m %s --n 9 --modulus %s".formatted(q, m, code.field().modulus());
    var random = new SplittableRandom(2);
    List<List<Element>> sent =
        Stream.generate(() -> code.encode(code.randomMessage(random))).limit(30).toList();
    var input = new StringBuilder();
    var expected = new StringBuilder();
    int[][] kinds = {{2, 0, 0}, {0, 2, 0}, {1, 1, 2}, {0, 0, 1}, {2, 3, 1}, {0, 2, 0}};
    for (int[] kind : kinds) {
      String printed =
          Run.of(
                  lines(sent, BatchedCommandsTest::line),
                  "damage --rank 1 --seed 7 --format json --erasures %s --known-values %s --known-locations %s%s"
                      .formatted(kind[0], kind[1], kind[2], flags))
              .succeeds();
      var seeded = new SplittableRandom(7);
      var channel = new ErasureChannel(kind[0], kind[1], kind[2]);
      List<ErasureChannel.Received> received =
          sent.stream().map(word -> channel.transmit(code.field(), word, 1, seeded)).toList();
      assertEquals(lines(received, BatchedCommandsTest::json), printed);
      input.append(kind[0] == 0 ? printed.replace(",", ", ").replace(":", ": ") : printed);
      expected.append(
          lines(
              received,
              each ->
                  ErasureDecoder.of(code).decode(each.word(), each.erasures(), step -> {})
                          instanceof DecodeResult.Decoded<Element> d
                      ? line(d.message())
                      : "undecodable"));
    }
    assertEquals(expected.toString(), Run.of(input.toString(), "decode --k 2" + flags).out());
  }

  private static String json(ErasureChannel.Received received) {
    Erasures<Element> told = received.erasures();
    var entries = new ArrayList<Object>(received.word());
    told.missing().forEach(at -> entries.set(at, Json.MISSING));
    return Json.of("received", entries)
        .and("knownValues", told.knownValues().isEmpty() ? null : told.knownValues())
        .and("knownLocations", told.knownLocations().isEmpty() ? null : told.knownLocations())
        .toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"[[1,2,0,0]]", "[[1,0,0]]", "[[1,null,0,0]]", "[[1,0,0,0]"})
  void aBadLocationAmongGoodOnesIsNamedAfterTheAnswersBeforeIt(String bad) {
    String line = "{\"received\":[5,0,0,0],\"knownLocations\":%s}\n";
    Run run =
        Run.of(line.formatted("[[1,0,0,0]]").repeat(3) + line.formatted(bad), "decode --m 4 --k 2");
    assertEquals("0x0 0x0\n".repeat(3), run.out());
    assertEquals(2, run.status());
    assertTrue(run.err().contains("line 4"), run.err());
  }

  @Test
  void aLineWithMoreKnownLocationsThanABatchTakesIsAnsweredInItsTurn() {
    String line = "{\"received\":[%s],\"knownLocations\":[%s]}\n";
    String few = line.formatted("3,3,0,0", "[1,1,0,0]");
    String many = line.formatted("1,2,4,8", "[0,0,0,0],".repeat(1024) + "[1,0,0,0]");
    assertEquals(
        "0x0 0x0\n0x0 0x0\n0x1 0x0\n0x1 0x0\n0x0 0x0\n",
        Run.of(few + few + many + many + few, "decode --m 4 --k 2").succeeds());
  }

  @Test
  void knownValuesCountOnEveryLineThatRepeatsThem() {
    String told = "{\"knownValues\":[1,2,4],\"received\":[1,2,4,null,0,0,0,0]}\n";
    String untold = "{\"received\":[null,0,0,0,0,0,0,0]}\n";
    assertEquals(
        "0x0 0x0 0x0 0x0\n".repeat(6),
        Run.of(untold + told + told + told + untold + untold, "decode --m 8 --k 4").succeeds());
  }

  @Test
  void aBadLineAmongMissingEntriesIsNamedAfterTheAnswersBeforeIt() {
    Run run = Run.of("? 0 0 0\n0 ? 0 0\n0 ?? 0 0\n", "decode --m 4 --k 2");
    assertEquals("0x0 0x0\n".repeat(2), run.out());
    assertEquals(2, run.status());
    assertTrue(run.err().contains("line 3"), run.err());
  }
}
