package org.gabidulin.codes.augmented;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AugmentedCodeTest {
  @ParameterizedTest
  @CsvSource({"2, 4, 4, 1, 1, 8", "2, 5, 4, 1, 2, 6", "3, 3, 3, 1, 2, 6", "4, 3, 3, 1, 1, 5"})
  void aWordDecodesExactlyWhenSomeCodewordMeetsTheBound(
      int q, int m, int points, int k, int s, int n) {
    FiniteField field = FiniteField.of(q, m);
    var code = AugmentedCode.of(GabidulinCode.of(field, points, k).withS(s), n);
    var random = new SplittableRandom(n);
    int highest = 0;
    for (int trial = 0; trial < 200; trial++) {
      List<Element> word =
          code.damage(code.encode(code.randomMessage(random)), trial % (m + 1), random);
      int tail = code.rank(word.subList(points, n));
      DecodeResult<Element> expected = new DecodeResult.Undecodable<>();
      for (int value = 0; value < field.order().intValue(); value++) {
        int rank = code.rank(Matrices.subtract(field, word, code.encode(field.elements(value))));
        if (2 * rank - tail <= points - k) {
          expected = new DecodeResult.Decoded<>(field.elements(value), rank);
          highest = Math.max(highest, rank);
        }
      }
      assertEquals(expected, code.decode(word));
    }
    assertEquals(code.reach(), highest);
    assertTrue(highest > code.radius());
  }

  @Test
  void aLengthOutsideTheLimitsIsRefused() {
    var base = GabidulinCode.of(FiniteField.of(2, 8), 8, 2);
    assertThrows(IllegalArgumentException.class, () -> AugmentedCode.of(base, 7));
    assertThrows(IllegalArgumentException.class, () -> AugmentedCode.of(base, 1025));
  }

  /** Every error of a small extended code is tried, so the rate is counted and not sampled. */
  @Test
  void theFailureRateIsTheShareOfErrorsThatAreNotCorrected() {
    FiniteField field = FiniteField.of(2, 3);
    var code = AugmentedCode.extended(field, field.elements(3, 5, 6, 1, 2), 1);
    assertEquals(List.of(3, 1, 2), List.of(code.base().n(), code.radius(), code.reach()));
    int[] errors = new int[4];
    int[] failures = new int[4];
    for (int digits = 0; digits < 1 << 15; digits++) {
      int all = digits;
      List<Element> error = Lists.of(5, i -> field.element((all >> (3 * i)) & 7));
      int rank = code.rank(error);
      errors[rank]++;
      failures[rank] +=
          code.decode(error).equals(new DecodeResult.Decoded<>(List.of(field.zero()), rank))
              ? 0
              : 1;
    }
    for (int rank = 0; rank < 4; rank++) {
      assertEquals(
          (double) failures[rank] / errors[rank], code.failureRate(rank).doubleValue(), 1e-15);
    }
    assertTrue(0 < failures[2] && failures[2] < errors[2]);
  }

  @Test
  void anExtendedCodeNeedsPointsThatCarryItsMessage() {
    FiniteField field = FiniteField.of(2, 3);
    assertThrows(
        IllegalArgumentException.class,
        () -> AugmentedCode.extended(field, field.elements(3, 3, 0), 2));
    var code = AugmentedCode.extended(field, field.elements(3, 3, 1, 0), 2);
    assertThrows(IllegalArgumentException.class, () -> code.withSystematic(true));
    assertEquals(
        AugmentedCode.of(GabidulinCode.of(field, 3, 2), 5),
        AugmentedCode.extended(field, field.elements(1, 2, 4, 0, 0), 2));
  }
}
