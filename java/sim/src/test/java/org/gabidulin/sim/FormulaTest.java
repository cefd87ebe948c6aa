package org.gabidulin.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.twisted.TwistedCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static List<List<Element>> allWords(FiniteField field, int length) {
    int order = field.order().intValueExact();
    var words = new ArrayList<List<Element>>();
    for (int number = 0; number < field.order().pow(length).intValueExact(); number++) {
      var word = new ArrayList<Element>();
      for (int rest = number; word.size() < length; rest /= order) {
        word.add(field.element(rest % order));
      }
      words.add(word);
    }
    return words;
  }

  /** Counts, with no decoder, the words of each rank within the radius of a nonzero codeword. */
  private static void assertMatchesEnumeration(
      GabidulinCode code, UnaryOperator<List<Element>> encoder) {
    FiniteField field = code.field();
    Subfield subfield = Subfield.of(field);
    List<List<Element>> ball =
        allWords(field, code.n()).stream().filter(e -> subfield.rank(e) <= code.radius()).toList();
    Set<List<Element>> near = new HashSet<>();
    for (List<Element> message : allWords(field, code.k()).stream().skip(1).toList()) {
      List<Element> codeword = encoder.apply(message);
      ball.forEach(error -> near.add(Matrices.add(field, codeword, error)));
    }
    var counts = new int[code.n() + 1];
    near.forEach(word -> counts[subfield.rank(word)]++);
    var formula = new Formula(field, code.n(), code.k());
    for (int rank = 0; rank <= code.n(); rank++) {
      double share = counts[rank] / RankErrors.count(field, code.n(), rank).doubleValue();
      assertEquals(share, formula.word(0, 0, rank).get(Fate.WRONG), 1e-14);
      assertEquals(rank <= code.radius() ? 1 : 0, formula.word(0, 0, rank).get(Fate.RIGHT));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,4,4,2", "2,4,4,1", "2,4,3,1", "2,3,3,3", "2,3,3,2", "3,3,3,1", "4,2,2,1"})
  void eachRanksChanceIsWhatEnumerationCounts(int q, int m, int n, int k) {
    var code = GabidulinCode.of(FiniteField.of(q, m), n, k);
    assertMatchesEnumeration(code, Models.of(code)::encode);
  }

  @Test
  void aTwistedCodeHasTheSameChances() {
    var base = GabidulinCode.of(FiniteField.of(3, 3), 3, 1);
    assertMatchesEnumeration(base, TwistedCode.of(base, base.field().element(9), 2)::encode);
  }

  @ParameterizedTest
  @CsvSource({"2,8,8,4", "2,40,33,12", "5,7,6,2"})
  void theRanksAverageToTheShareOfSpaceThatTheBallsCover(int q, int m, int n, int k) {
    FiniteField field = FiniteField.of(q, m);
    var formula = new Formula(field, n, k);
    BigInteger ball = BigInteger.ZERO;
    double average = 0;
    for (int rank = 0; rank <= n; rank++) {
      BigInteger words = RankErrors.count(field, n, rank);
      ball = 2 * rank <= n - k ? ball.add(words) : ball;
      average += ratio(words, field.order().pow(n)) * formula.word(0, 0, rank).get(Fate.WRONG);
    }
    BigInteger others = field.order().pow(k).subtract(BigInteger.ONE);
    double covered = ratio(ball.multiply(others), field.order().pow(n));
    assertTrue(covered > 0);
    assertEquals(1, average / covered, 1e-12);
  }

  private static double ratio(BigInteger a, BigInteger b) {
    return Math.scalb(a.shiftLeft(1000).divide(b).doubleValue(), -1000);
  }
}
