package org.gabidulin.codes.gabidulin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GabidulinCodeTest {
  private static final FiniteField FIELD = BinaryField.of(8);

  private static List<List<Element>> allWords(FiniteField field, int length) {
    int order = field.order().intValue();
    return IntStream.range(0, field.order().pow(length).intValue())
        .mapToObj(
            i ->
                IntStream.iterate(i, rest -> rest / order)
                    .limit(length)
                    .mapToObj(rest -> field.element(rest % order))
                    .toList())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"2, 4, 4, 2, 1", "2, 4, 4, 1, 3", "3, 3, 3, 1, 2", "2, 3, 3, 3, 1"})
  void exactlyTheWordsWithinTheRadiusOfACodewordDecode(int q, int m, int n, int k, int s) {
    FiniteField field = FiniteField.of(q, m);
    var code = GabidulinCode.of(field, n, k).withS(s);
    Subfield subfield = Subfield.of(field);
    var expected = new HashMap<List<Element>, DecodeResult<Element>>();
    List<List<Element>> words = allWords(field, n);
    for (List<Element> error : words) {
      int rank = subfield.rank(error);
      if (rank <= code.radius()) {
        for (List<Element> message : allWords(field, k)) {
          expected.put(
              Matrices.add(field, code.encode(message), error),
              new DecodeResult.Decoded<>(message, rank));
        }
      }
    }
    for (List<Element> word : words) {
      assertEquals(
          expected.getOrDefault(word, new DecodeResult.Undecodable<>()), code.decode(word));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 8, 8, 4, 1, false",
    "2, 13, 11, 4, 5, true",
    "3, 7, 7, 2, 2, false",
    "9, 5, 5, 1, 1, true",
    "4, 6, 6, 2, 5, false",
    "65537, 5, 5, 3, 1, true"
  })
  void aResultIsAlwaysWithinTheRadius(int q, int m, int n, int k, int s, boolean systematic) {
    FiniteField field = FiniteField.of(q, m);
    var random = new SplittableRandom(1);
    var code =
        GabidulinCode.of(field, RankErrors.random(field, n, n, random), k)
            .withS(s)
            .withSystematic(systematic);
    for (int trial = 0; trial < 10 * (n + 1); trial++) {
      int rank = trial % (n + 1);
      List<Element> message = Stream.generate(() -> field.random(random)).limit(k).toList();
      List<Element> codeword = code.encode(message);
      List<Element> word = Matrices.add(field, codeword, RankErrors.random(field, n, rank, random));
      if (systematic) {
        assertEquals(message, codeword.subList(0, k));
      }
      DecodeResult<Element> result = code.decode(word);
      if (rank <= code.radius()) {
        assertEquals(new DecodeResult.Decoded<>(message, rank), result);
      } else if (result instanceof DecodeResult.Decoded<Element> other) {
        List<Element> error = Matrices.subtract(field, word, code.encode(other.message()));
        assertEquals(other.errorRank(), Subfield.of(field).rank(error));
        assertTrue(other.errorRank() <= code.radius());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 3, 3", "4, 2, 2", "3, 2, 3"})
  void theWordsOfEachRankAreCountedRight(int q, int m, int n) {
    FiniteField field = FiniteField.of(q, m);
    Subfield subfield = Subfield.of(field);
    List<Integer> ranks = allWords(field, n).stream().map(subfield::rank).toList();
    for (int rank = 0; rank <= Math.min(m, n); rank++) {
      long count = ranks.stream().filter(Integer.valueOf(rank)::equals).count();
      assertEquals(BigInteger.valueOf(count), RankErrors.count(field, n, rank));
    }
  }

  @Test
  void randomErrorsReachEveryWordOfTheirRankEvenly() {
    FiniteField field = BinaryField.of(3);
    var random = new SplittableRandom(1);
    var counts = new HashMap<List<Element>, Integer>();
    for (int i = 0; i < 294 * 100; i++) {
      counts.merge(RankErrors.random(field, 3, 2, random), 1, Integer::sum);
    }
    assertEquals(294, counts.size());
    assertTrue(counts.values().stream().allMatch(count -> count > 55 && count < 145));
  }

  private static void assertRefused(String cause, Executable call) {
    var refusal = assertThrows(IllegalArgumentException.class, call);
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }

  @Test
  void impossibleCodesAreRefusedWithTheCause() {
    assertRefused("n must be from 1 to m = 8", () -> GabidulinCode.of(FIELD, 9, 4));
    assertRefused("n must be from 1", () -> GabidulinCode.of(FIELD, Integer.MAX_VALUE, 4));
    assertRefused("k must be from 1 to n = 8", () -> GabidulinCode.of(FIELD, 8, 0));
    assertRefused("k must be from 1 to n = 8", () -> GabidulinCode.of(FIELD, 8, 9));
    assertRefused("coprime", () -> GabidulinCode.of(FIELD, 8, 4).withS(6));
    assertRefused("dependent", () -> GabidulinCode.of(FIELD, FIELD.elements(1, 2, 3), 1));
    FiniteField overFour = FiniteField.of(4, 2, 19);
    assertRefused("over GF(4)", () -> GabidulinCode.of(overFour, overFour.elements(1, 6), 1));
  }

  @Test
  void malformedWordsAreRefusedWithTheCause() {
    var code = GabidulinCode.of(FIELD, 3, 1);
    assertRefused("has 2 entries", () -> code.decode(FIELD.elements(1, 2)));
    assertRefused("has 2 entries", () -> code.encode(FIELD.elements(1, 2)));
    assertRefused("entry 2", () -> code.decode(BinaryField.of(9).elements(1, 256, 3)));
    assertRefused("entry 1", () -> code.encode(FiniteField.of(3, 3).elements(1)));
  }
}
