package org.gabidulin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.syndrome.Syndromes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
