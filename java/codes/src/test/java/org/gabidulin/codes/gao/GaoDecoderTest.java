package org.gabidulin.codes.gao;

import static org.gabidulin.codes.BruteForce.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.BruteForce;
import org.gabidulin.codes.gabidulin.DecodeResult.Decoded;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaoDecoderTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({
    "2,1,1,1,1",
    "2,4,4,1,3",
    "2,4,4,2,1",
    "2,5,5,1,2",
    "2,3,3,3,1",
    "3,3,3,1,2",
    "4,4,4,1,1"
  })
  void agreesWithBruteForceAtEveryRank(int q, int m, int n, int k, int s) {
    GabidulinCode code = BruteForce.code(q, m, n, k, s, random);
    var book = BruteForce.codebook(code, code::encode);
    for (int trial = 0; trial < 40; trial++) {
      List<Element> word = damaged(code, trial % (n + 1));
      assertEquals(
          BruteForce.unique(BruteForce.distances(code.field(), book, word), code.radius()),
          GaoDecoder.of(code).decode(word));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,16,16,7,3", "2,67,12,4,1", "3,9,8,2,2", "251,6,6,3,1"})
  void agreesWithInterpolationOnLargerSystematicCodes(int q, int m, int n, int k, int s) {
    GabidulinCode code = BruteForce.code(q, m, n, k, s, random).withSystematic(true);
    for (int rank = 0; rank <= n; rank++) {
      List<Element> word = damaged(code, rank);
      assertEquals(Models.decode(Models.of(code), word), GaoDecoder.of(code).decode(word));
    }
  }

  private List<Element> damaged(GabidulinCode code, int rank) {
    List<Element> message = BruteForce.word(code.field(), code.k(), random);
    return BruteForce.damage(code.field(), code.encode(message), rank, random);
  }

  /** With n + k odd, stopping below ⌊(n + k)/2⌋ would accept words beyond the radius. */
  @Test
  void decodesOnlyTheCodewordsOfACodeOfRadiusZero() {
    var code = GabidulinCode.of(FiniteField.of(2, 3), 3, 2);
    GaoDecoder<Element> decoder = GaoDecoder.of(SkewRing.of(code.field(), 1), code.points(), 2);
    assertEquals(
        64,
        BruteForce.tuples(BruteForce.elements(code.field()), 3).stream()
            .filter(word -> decoder.decode(word) instanceof Decoded)
            .count());
  }

  @Test
  void refusesBadParametersAndWords() {
    FiniteField field = FiniteField.of(2, 4);
    SkewRing<Element> ring = SkewRing.of(field, 1);
    assertRefused("dependent", () -> GaoDecoder.of(ring, field.elements(1, 2, 3), 1));
    assertRefused("k must be", () -> GaoDecoder.of(ring, field.elements(1, 2), 3));
    GaoDecoder<Element> decoder = GaoDecoder.of(ring, field.elements(1, 2), 1);
    assertRefused("has 1 entries", () -> decoder.decode(field.elements(1)));
    assertRefused("entry 2", () -> decoder.decode(FiniteField.of(2, 8).elements(1, 16)));
  }

  @Test
  void eachRemainderShownIsTheOneBeforeTheLastLessAMultipleOfTheLast() {
    var code = GabidulinCode.of(FiniteField.of(3, 7), 7, 1).withS(2);
    SkewRing<Element> ring = SkewRing.of(code.field(), 2);
    var random = new SplittableRandom(1);
    List<Element> word = code.damage(code.encode(code.randomMessage(random)), 3, random);
    var steps = new ArrayList<GaoStep<Element>>();
    assertEquals(code.decode(word), GaoDecoder.of(code).decode(word, steps::add));
    assertEquals(3, steps.get(steps.size() - 1).multiplier().degree());
    for (int i = 2; i < steps.size(); i++) {
      GaoStep<Element> step = steps.get(i);
      assertEquals(
          steps.get(i - 2).remainder(),
          ring.add(ring.compose(step.quotient(), steps.get(i - 1).remainder()), step.remainder()));
    }
  }
}
