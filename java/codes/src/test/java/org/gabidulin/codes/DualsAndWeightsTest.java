package org.gabidulin.codes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DualsAndWeightsTest {
  @ParameterizedTest
  @CsvSource({
    "2, 8, 8, 4, 1",
    "2, 7, 5, 1, 3",
    "3, 5, 5, 4, 2",
    "9, 4, 2, 1, 3",
    "2, 67, 30, 9, 2"
  })
  void theDualIsOrthogonalAndFillsTheRest(int q, int m, int n, int k, int s) {
    FiniteField field = FiniteField.of(q, m);
    List<Element> points = RankErrors.random(field, n, n, new SplittableRandom(1));
    GabidulinCode code = GabidulinCode.of(field, points, k).withS(s);
    GabidulinCode dual = code.dual();
    assertEquals(n - k, Matrices.echelon(field, dual.generatorMatrix()).size());
    assertEquals(n, dual.rank(dual.points()));
    for (List<Element> row : dual.generatorMatrix()) {
      assertEquals(
          Collections.nCopies(k, field.zero()), Matrices.apply(field, code.generatorMatrix(), row));
    }
  }

  @Test
  void theWholeSpaceHasNoDual() {
    assertThrows(
        IllegalArgumentException.class, () -> GabidulinCode.of(FiniteField.of(2, 4), 3, 3).dual());
  }

  @ParameterizedTest
  @CsvSource({"2, 4, 4, 2", "2, 4, 4, 3", "2, 5, 3, 2", "3, 4, 3, 2", "4, 3, 3, 1", "2, 3, 3, 3"})
  void theWeightsAreThoseOfAllCodewords(int q, int m, int n, int k) {
    FiniteField field = FiniteField.of(q, m);
    GabidulinCode code = GabidulinCode.of(field, n, k);
    var counted = new ArrayList<>(Collections.nCopies(n + 1, BigInteger.ZERO));
    int order = field.order().intValue();
    for (int number = 0; number < field.order().pow(k).intValue(); number++) {
      var message = new ArrayList<Element>();
      for (int rest = number; message.size() < k; rest /= order) {
        message.add(field.element(rest % order));
      }
      int rank = code.rank(code.encode(message));
      counted.set(rank, counted.get(rank).add(BigInteger.ONE));
    }
    assertEquals(counted, code.weightDistribution());
  }

  @Test
  void theWeightsOfALargeCodeAddUpToItsSize() {
    FiniteField field = FiniteField.of(2, 127);
    assertEquals(
        field.order().pow(60),
        GabidulinCode.of(field, 113, 60).weightDistribution().stream()
            .reduce(BigInteger.ZERO, BigInteger::add));
  }
}
