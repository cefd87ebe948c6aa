package org.gabidulin.codes.interpolation.syndrome;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.family.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyndromeDecoderTest {
  private final SplittableRandom random = new SplittableRandom(4);

  @ParameterizedTest
  @CsvSource({
    "2,4,4,2,1",
    "2,5,4,1,2",
    "2,3,1,1,1",
    "3,4,4,2,3",
    "3,5,4,2,1",
    "5,6,6,1,1",
    "9,3,3,3,1",
    "2,12,11,3,5"
  })
  void givesTheResultOfInterpolationAtEveryRank(int q, int m, int n, int k, int s) {
    FiniteField field = FiniteField.of(q, m);
    var code = GabidulinCode.of(field, RankErrors.random(field, n, n, random), k).withS(s);
    var model = Models.of(code);
    var decoder = new SyndromeDecoder<>(model);
    for (int i = 0; i < 400; i++) {
      List<Element> word =
          code.damage(code.encode(code.randomMessage(random)), i % (n + 1), random);
      assertEquals(model.solve(word, step -> {}), decoder.solve(word, step -> {}));
    }
  }

  @Test
  void anObserverSeesEachSyndromeAndTheLastRowAnnihilatesTheError() {
    FiniteField field = FiniteField.of(3, 8);
    var model = Models.of(GabidulinCode.of(field, 8, 2));
    var decoder = new SyndromeDecoder<>(model);
    List<Element> error = RankErrors.random(field, 8, 3, random);
    var steps = new ArrayList<Recurrence.Step<Element>>();
    decoder.solve(error, steps::add);
    assertEquals(List.of(1, 1, 2, 2, 3, 3), steps.stream().map(Recurrence.Step::degree).toList());
    assertEquals(decoder.term(error, 0), steps.get(0).delta());
    assertEquals(model.ring().sigma(steps.get(0).delta(), 1), steps.get(0).gamma());
    assertTrue(
        error.stream().allMatch(e -> field.isZero(model.ring().evaluate(steps.get(5).row(), e))));
  }
}
