package org.gabidulin.codes.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.PackedWords;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchErrorsTest {
  private static List<List<Element>> errors(FiniteField field, int n, int rank, int count) {
    int bytes = n * field.elementBytes();
    var words = ByteBuffer.allocate(count * bytes);
    assertEquals(count, BatchErrors.of(field, n).add(words, rank, new SplittableRandom(3)));
    return IntStream.range(0, count)
        .mapToObj(i -> PackedWords.unpack(field, words, i * bytes, n))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,1",
    "2,8,8",
    "2,13,5",
    "2,20,19",
    "2,32,33",
    "2,33,7",
    "2,64,64",
    "2,65,65",
    "2,129,70",
    "2,256,256",
    "2,5,1024",
    "4,8,8",
    "8,23,9",
    "3,5,7"
  })
  void everyErrorHasExactlyItsRankAndEveryWayToRanksFindsIt(int q, int m, int n) {
    FiniteField field = FiniteField.of(q, m);
    int most = Math.min(m, n);
    GabidulinCode code = GabidulinCode.of(field, 1, 1);
    for (int rank : new int[] {0, 1, most / 2, most - 1, most}) {
      List<List<Element>> errors = errors(field, n, rank, 9);
      for (List<Element> error : errors) {
        assertEquals(rank, Subfield.of(field).rank(error));
        assertEquals(rank, code.rank(error));
      }
      int[] ranks = BatchRanks.of(field, n).ranks(Packing.pack(field, errors));
      assertArrayEquals(IntStream.range(0, 9).map(i -> rank).toArray(), ranks);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,3,4", "2,16,16", "2,24,23", "2,70,20", "4,4,5", "3,3,3"})
  void cuttingABatchChangesNeitherItsErrorsNorItsRanks(int q, int m, int n) {
    FiniteField field = FiniteField.of(q, m);
    int count = 4200 / n;
    int bytes = n * field.elementBytes();
    var random = new SplittableRandom(1);
    ByteBuffer whole = ByteBuffer.allocateDirect(count * bytes);
    PackedWords.fillRandomly(field, whole, count * n, random);
    List<List<Element>> sent = Packing.unpack(field, whole, n);
    ByteBuffer cut = ByteBuffer.allocate(count * bytes + 5).put(3, whole, 0, count * bytes);
    BatchErrors errors = BatchErrors.of(field, n);
    errors.add(whole, 2, new SplittableRandom(2));
    random = new SplittableRandom(2);
    for (int first = 0, some = 0; first < count; first += some, some++) {
      int end = Math.min(count, first + some);
      errors.add(cut.limit(3 + end * bytes).position(3 + first * bytes), 2, random);
    }
    assertEquals(whole, cut.position(3));
    assertEquals(0, cut.array()[2] | cut.array()[3 + count * bytes]);
    List<List<Element>> received = Packing.unpack(field, cut, n);
    int[] ranks = BatchRanks.of(field, n).ranks(cut.asReadOnlyBuffer());
    for (int i = 0; i < count; i++) {
      assertEquals(Subfield.of(field).rank(received.get(i)), ranks[i]);
      assertEquals(
          2, Subfield.of(field).rank(Matrices.subtract(field, received.get(i), sent.get(i))));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,13,9,4", "2,64,5,5", "2,130,9,3", "4,8,8,3", "256,9,4,2", "2,3,3,3"})
  void oneErrorIsTheFirstProductOfValuesAndLocationsThatHasItsRank(int q, int m, int n, int rank) {
    FiniteField field = FiniteField.of(q, m);
    Subfield subfield = Subfield.of(field);
    var random = new SplittableRandom(5);
    List<Element> expected;
    do {
      List<Element> values = Stream.generate(() -> field.random(random)).limit(rank).toList();
      expected =
          Stream.generate(() -> Stream.generate(() -> subfield.random(random)).limit(rank).toList())
              .limit(n)
              .map(scalars -> Matrices.dot(field, scalars, values))
              .toList();
    } while (subfield.rank(expected) != rank);
    assertEquals(expected, RankErrors.random(field, n, rank, new SplittableRandom(5)));
  }

  @ParameterizedTest
  @CsvSource({"4,3,3,3", "8,5,4,2", "3,4,4,3"})
  void aBatchOverALargerSubfieldHasTheErrorsThatComeOneByOne(int q, int m, int n, int rank) {
    FiniteField field = FiniteField.of(q, m);
    var random = new SplittableRandom(3);
    assertEquals(
        Stream.generate(() -> RankErrors.random(field, n, rank, random)).limit(100).toList(),
        errors(field, n, rank, 100));
  }

  @Test
  void aGeneratorThatGivesOnlyZerosStillEnds() {
    FiniteField field = FiniteField.of(2, 8);
    ByteBuffer word = ByteBuffer.allocate(8);
    assertTimeoutPreemptively(
        Duration.ofMinutes(1), () -> BatchErrors.of(field, 8).add(word, 8, () -> 0L));
    assertArrayEquals(new int[] {8}, BatchRanks.of(field, 8).ranks(word));
  }

  @Test
  void badInputIsRefusedBeforeAnythingIsWritten() {
    FiniteField field = FiniteField.of(2, 4);
    BatchErrors errors = BatchErrors.of(field, 2);
    var random = new SplittableRandom(1);
    byte[] bytes = {1, 2, 3, 16};
    Map<String, Executable> refusals =
        Map.of(
            "word 1 (counting from 0), entry 1",
                () -> errors.add(ByteBuffer.wrap(bytes), 1, random),
            "no multiple", () -> errors.add(ByteBuffer.wrap(bytes, 0, 3), 1, random),
            "read-only",
                () -> errors.add(ByteBuffer.wrap(bytes, 0, 2).asReadOnlyBuffer(), 1, random),
            "from 0 to 2", () -> errors.add(ByteBuffer.wrap(bytes, 0, 2), 3, random),
            "but is 1025", () -> BatchErrors.of(field, 1025),
            "but is 0", () -> BatchRanks.of(field, 0),
            "0x10 is not", () -> BatchRanks.of(field, 2).ranks(ByteBuffer.wrap(bytes)));
    refusals.forEach(
        (cause, call) -> {
          String message = assertThrows(IllegalArgumentException.class, call).getMessage();
          assertTrue(message.contains(cause), message);
        });
    assertArrayEquals(new byte[] {1, 2, 3, 16}, bytes);
  }

  @ParameterizedTest
  @CsvSource({"16,16", "24,23", "70,20"})
  void anyTwoColumnsOfAnErrorOfRankOneAreIndependent(int m, int n) {
    FiniteField field = FiniteField.of(2, m);
    List<List<Element>> errors = errors(field, n, 1, 1600);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        int both = 0;
        for (List<Element> error : errors) {
          both += field.isZero(error.get(i)) || field.isZero(error.get(j)) ? 0 : 1;
        }
        assertEquals(400.0, both, 80.0, "columns " + i + " and " + j);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"3,3,1", "3,3,2", "3,3,3", "4,3,2"})
  void allErrorsOfARankAreEquallyLikely(int m, int n, int rank) {
    FiniteField field = FiniteField.of(2, m);
    int kinds = RankErrors.count(field, n, rank).intValueExact();
    int each = 40;
    var seen = new HashMap<List<Element>, Integer>();
    errors(field, n, rank, kinds * each).forEach(error -> seen.merge(error, 1, Integer::sum));
    assertEquals(kinds, seen.size());
    double chiSquare = seen.values().stream().mapToDouble(c -> Math.pow(c - each, 2) / each).sum();
    assertTrue(chiSquare < kinds + 4 * Math.sqrt(2.0 * kinds), "chi-square " + chiSquare);
  }
}
