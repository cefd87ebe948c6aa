package org.gabidulin.codes.syndrome;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyndromesTest {
  @ParameterizedTest
  @CsvSource({"2, 9, 8, 3, 2", "3, 6, 6, 2, 1", "4, 7, 7, 1, 3", "9, 5, 5, 1, 1"})
  void aSyndromeIsTheParityCheckAndGivesBackItsError(int q, int m, int n, int k, int s) {
    FiniteField field = FiniteField.of(q, m);
    var code = GabidulinCode.of(field, n, k).withS(s);
    var syndromes = Syndromes.of(code);
    var random = new SplittableRandom(q);
    for (int rank = 0; rank <= code.radius(); rank++) {
      List<Element> error = RankErrors.random(field, n, rank, random);
      List<Element> word = Matrices.add(field, code.encode(code.randomMessage(random)), error);
      List<Element> syndrome = syndromes.syndrome(word);
      assertEquals(Matrices.apply(field, code.parityCheckMatrix(), word), syndrome);
      RankError found = syndromes.decode(syndrome).orElseThrow();
      assertEquals(error, found.entries());
      assertEquals(rank, found.rank());
      assertEquals(Optional.of(found), syndromes.error(word));
    }
    assertThrows(IllegalArgumentException.class, () -> syndromes.decode(code.points()));
  }

  @ParameterizedTest
  @CsvSource({"2, 9", "5, 6", "4, 7", "9, 5"})
  void aSupportsBasisDependsOnTheSupportAlone(int q, int m) {
    FiniteField field = FiniteField.of(q, m);
    Subfield subfield = Subfield.of(field);
    var random = new SplittableRandom(q);
    for (int rank = 0; rank <= m; rank++) {
      List<Element> word = RankErrors.random(field, 2 * m, rank, random);
      List<Element> basis = Support.of(field, word);
      var both = new ArrayList<>(word);
      both.addAll(basis);
      Collections.reverse(both);
      assertEquals(rank, basis.size());
      assertEquals(rank, subfield.rank(basis));
      assertEquals(rank, subfield.rank(both));
      assertEquals(basis, Support.of(field, both));
      for (Element a : q == 2 ? basis : List.<Element>of()) {
        int pivot = a.toBigInteger().getLowestSetBit();
        assertEquals(List.of(a), basis.stream().filter(b -> b.digit(pivot) == 1).toList());
      }
      Collections.shuffle(both, new Random(rank));
      assertEquals(basis, Support.of(field, both));
    }
  }

  @Test
  void anAugmentedSyndromeReachesPastTheRadius() {
    var code = AugmentedCode.of(GabidulinCode.of(FiniteField.of(2, 8), 8, 2), 30);
    List<Element> error = RankErrors.random(code.field(), 30, 6, new SplittableRandom(1));
    var syndromes = Syndromes.of(code);
    assertTrue(code.radius() < 6);
    assertEquals(error, syndromes.decode(syndromes.syndrome(error)).orElseThrow().entries());
  }
}
