package org.gabidulin.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.PackedWords;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinarySourceTest {
  private static List<List<Element>> errors(FiniteField field, int n, int rank, int count) {
    int bytes = n * field.elementBytes();
    var words = ByteBuffer.allocate(count * bytes + Source.SLACK).order(ByteOrder.LITTLE_ENDIAN);
    new BinarySource(field.degree(), n, count).damage(words, count, rank, new SplittableRandom(3));
    return IntStream.range(0, count)
        .mapToObj(i -> PackedWords.unpack(field, words, i * bytes, n))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1,1", "8,8", "13,5", "20,19", "64,64", "65,65", "129,70"})
  void everyErrorHasExactlyItsRank(int m, int n) {
    FiniteField field = FiniteField.of(2, m);
    for (int rank : new int[] {0, 1, n / 2, n - 1, n}) {
      for (List<Element> error : errors(field, n, rank, 9)) {
        assertEquals(rank, Subfield.of(field).rank(error));
      }
    }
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
