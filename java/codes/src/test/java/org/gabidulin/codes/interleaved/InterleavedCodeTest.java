package org.gabidulin.codes.interleaved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class InterleavedCodeTest {
  static Stream<InterleavedCode> codes() {
    return Stream.of(Shared.values())
        .flatMap(
            shared ->
                Stream.of(
                    InterleavedCode.of(base(2, 4, 4, 1), 2, shared),
                    InterleavedCode.of(base(2, 5, 5, 1), 3, shared),
                    InterleavedCode.of(base(2, 9, 9, 3).withS(2).withSystematic(true), 2, shared),
                    InterleavedCode.of(base(3, 5, 5, 2).withS(3), 2, shared),
                    InterleavedCode.of(base(4, 5, 4, 1), 4, shared),
                    InterleavedCode.of(base(5, 3, 3, 3), 2, shared),
                    InterleavedCode.of(base(2, 1, 1, 1), 2, shared),
                    InterleavedCode.of(base(2, 20, 8, 2), 2, shared)));
  }

  private static GabidulinCode base(int q, int m, int n, int k) {
    return GabidulinCode.of(FiniteField.of(q, m), n, k);
  }

  @ParameterizedTest
  @MethodSource("codes")
  void decodingIsCertainToTheRadiusLikelyToTheReachAndAsTheModelsEverywhere(InterleavedCode code) {
    var random = new SplittableRandom(1);
    for (int rank = 0; rank <= code.n(); rank++) {
      int right = 0;
      for (int trial = 0; trial < 60; trial++) {
        List<List<Element>> message = code.randomMessage(random);
        List<List<Element>> word = code.damage(code.encode(message), rank, random);
        DecodeResult<List<Element>> result = code.decode(word);
        assertEquals(code.decode(word, step -> {}), result);
        right += result.equals(new DecodeResult.Decoded<>(message, rank)) ? 1 : 0;
      }
      int least = rank <= code.radius() ? 60 : 45;
      assertTrue(rank > code.reach() ? right == 0 : right >= least, right + " at rank " + rank);
    }
  }

  @ParameterizedTest
  @EnumSource(Shared.class)
  void orderOneIsThePlainCode(Shared shared) {
    GabidulinCode base = base(2, 4, 4, 2);
    var code = InterleavedCode.of(base, 1, shared);
    for (int value = 0; value < 256; value++) {
      List<Element> word = base.field().elements(3, 9, value & 15, value >> 4);
      assertEquals(
          base.decode(word) instanceof DecodeResult.Decoded<Element> plain
              ? new DecodeResult.Decoded<>(List.of(plain.message()), plain.errorRank())
              : new DecodeResult.Undecodable<>(),
          code.decode(List.of(word)));
    }
  }

  @ParameterizedTest
  @EnumSource(Shared.class)
  void errorsInLongsAndInElementsHaveTheSameRanksAndAreUniform(Shared shared) {
    FiniteField field = FiniteField.of(2, 2);
    var fast = (JointErrors.InLongs) JointErrors.of(field, 2, 2, shared);
    var plain = new JointErrors.InElements(field, Subfield.of(field), 2, fast.shape());
    var random = new SplittableRandom(3);
    for (JointErrors errors : List.of(fast, plain)) {
      var drawn = new HashMap<List<List<Element>>, Integer>();
      for (int trial = 0; trial < 210 * 100; trial++) {
        drawn.merge(errors.random(2, random), 1, Integer::sum);
      }
      // There are 15·14 binary matrices of size 2 × 4 and rank 2.
      assertEquals(210, drawn.size());
      drawn.forEach(
          (error, count) -> {
            assertEquals(List.of(2, 2), List.of(fast.rank(error), plain.rank(error)));
            assertEquals(100, count, 45);
          });
    }
  }

  @Test
  void theJointRankCountsWhatIsShared() {
    GabidulinCode base = base(2, 4, 4, 2);
    var words = List.of(base.field().elements(1, 1, 0), base.field().elements(6, 6, 0));
    assertEquals(1, InterleavedCode.of(base, 2, Shared.LOCATIONS).rank(words));
    assertEquals(2, InterleavedCode.of(base, 2, Shared.VALUES).rank(words));
    assertThrows(
        IllegalArgumentException.class,
        () -> InterleavedCode.of(base(2, 64, 64, 2), 17, Shared.VALUES));
  }
}
