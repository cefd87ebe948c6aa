package org.gabidulin.codes.subspace;

import static org.gabidulin.codes.BruteForce.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.BruteForce;
import org.gabidulin.codes.interpolation.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MvCodeTest {
  private final SplittableRandom random = new SplittableRandom(5);

  @Test
  void encodesAMessageAndItsSquare() {
    FiniteField field = FiniteField.of(2, 4, 19);
    MvCode code = MvCode.of(field, 1, 2, 2, field.element(8));
    assertEquals(List.of(field.elements(8, 4, 7)), code.encode(field.elements(1, 1)));
    assertEquals(List.of(field.elements(8, 12, 15)), code.encode(field.elements(0, 1)));
  }

  @Test
  void correctsTwoAddedDimensionsWithTwoPoints() {
    FiniteField field = FiniteField.of(3, 4, 86);
    MvCode code = MvCode.of(field, 2, 2, 2, field.element(4));
    assertEquals(field.elements(44, 72), code.points());
    assertTrue(code.corrects(0, 2));
    assertFalse(code.corrects(0, 3));
    for (List<Element> message : messages(code)) {
      var received = OperatorChannel.transmit(field, code.encode(message), 0, 2, random);
      assertTrue(code.decode(received).contains(message));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2,4,1,2,2",
    "2,8,1,3,3",
    "2,4,1,4,1",
    "3,2,2,2,2",
    "3,3,2,2,3",
    "4,1,3,1,2",
    "4,2,3,2,2",
    "5,1,4,1,3",
    "9,2,2,1,4"
  })
  void listsExactlyTheRootsThatBruteForceFinds(int q, int m, int l, int k, int listSize) {
    FiniteField field = FiniteField.of(q, m * l);
    MvCode code = MvCode.of(field, l, k, listSize);
    List<List<Element>> messages = messages(code);
    for (int lost = 0; lost <= l; lost++) {
      for (int added = 0; added <= l * listSize; added++) {
        List<Element> message = messages.get(random.nextInt(messages.size()));
        var received = OperatorChannel.transmit(field, code.encode(message), lost, added, random);
        var steps = new ArrayList<Step<Element>>();
        List<List<Element>> list = code.decode(received, steps::add);
        assertTrue(list.size() <= listSize);
        assertTrue(list.contains(message) || !code.corrects(lost, added));
        if (!steps.isEmpty()) {
          var least =
              Collections.min(
                  steps.get(steps.size() - 1).rows(), Comparator.comparingInt(row -> row.degree()));
          assertEquals(
              messages.stream().filter(u -> isRoot(field, least.polynomials(), u)).toList(), list);
        }
      }
    }
  }

  private static boolean isRoot(
      FiniteField field, List<SkewPolynomial<Element>> row, List<Element> u) {
    SkewRing<Element> ring = SkewRing.of(field, 1);
    SkewPolynomial<Element> sum = ring.zero();
    SkewPolynomial<Element> power = ring.one();
    for (SkewPolynomial<Element> coefficient : row) {
      sum = ring.add(sum, ring.compose(coefficient, power));
      power = ring.compose(ring.polynomial(u), power);
    }
    return sum.isZero();
  }

  private static List<List<Element>> messages(MvCode code) {
    Subfield subfield = Subfield.of(code.field());
    var scalars = BruteForce.elements(code.field()).stream().filter(subfield::contains).toList();
    return BruteForce.tuples(scalars, code.k());
  }

  /**
   * The span of L codewords is, for each of them, that codeword with (L − 1)·l dimensions added.
   */
  @ParameterizedTest
  @CsvSource({
    "2,16,1,3,3",
    "65537,7,1,2,3",
    "2147483647,4,2,2,3",
    "4294967296,4,1,2,2",
    "81,4,2,2,3",
    "16,2,3,1,4"
  })
  void separatesSeveralMessagesOverLargeSubfields(long q, int m, int l, int k, int listSize) {
    FiniteField field = FiniteField.of(q, m * l);
    MvCode code = MvCode.of(field, l, k, listSize);
    Subfield subfield = Subfield.of(field);
    assertTrue(code.corrects(0, (listSize - 1) * l));
    var sent =
        Stream.generate(() -> Stream.generate(() -> subfield.random(random)).limit(k).toList())
            .distinct()
            .limit(listSize)
            .toList();
    var received = sent.stream().flatMap(u -> code.encode(u).stream()).toList();
    assertEquals(Set.copyOf(sent), Set.copyOf(code.decode(received)));
  }

  @Test
  void keepsItsDefaultGamma() {
    assertEquals("0xaf", MvCode.of(FiniteField.of(2, 8), 1, 2, 2).gamma().toString());
    assertEquals("578", MvCode.of(FiniteField.of(3, 6), 2, 2, 2).gamma().toString());
  }

  @Test
  void refusesWhatIsNoCodeAndNoMessage() {
    FiniteField field = FiniteField.of(3, 4, 86);
    assertRefused("l must divide q - 1 = 2", () -> MvCode.of(field, 4, 1, 1));
    assertRefused("l must divide q - 1", () -> MvCode.of(field, 0, 1, 1));
    assertRefused("degree 3", () -> MvCode.of(FiniteField.of(3, 3), 2, 1, 1));
    assertRefused("not normal", () -> MvCode.of(field, 2, 1, 1, field.one()));
    assertRefused("k must be from 1 to m*l = 4", () -> MvCode.of(field, 2, 5, 1));
    assertRefused("from 1 to 32", () -> MvCode.of(field, 2, 1, Integer.MAX_VALUE));
    assertRefused("from 1 to 15", () -> MvCode.of(FiniteField.of(2, 64), 1, 1, 16));
    MvCode code = MvCode.of(field, 2, 2, 2);
    assertRefused("does not lie in GF(3)", () -> code.encode(field.elements(1, 3)));
    assertRefused("vector 1 has 2", () -> code.decode(List.of(field.elements(1, 3))));
  }

  @Test
  void theRateIsTheMessageOverTheVectorsThatAreSent() {
    assertEquals(2.0 / (1 + 3 * 16), MvCode.of(FiniteField.of(2, 16), 1, 2, 3).rate());
    assertEquals(2.0 / (2 * (2 + 2 * 4)), MvCode.of(FiniteField.of(3, 4), 2, 2, 2).rate());
  }
}
