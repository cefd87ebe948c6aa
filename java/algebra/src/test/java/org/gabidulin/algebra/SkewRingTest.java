package org.gabidulin.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkewRingTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private List<Element> elements(FiniteField field, int count) {
    return Stream.generate(() -> field.random(random)).limit(count).toList();
  }

  @ParameterizedTest
  @CsvSource({"2, 8, 1", "2, 8, 3", "3, 5, 2", "4, 5, -1", "2, 8, 2147483647"})
  void inversePowersOfSigmaUndoIt(int q, int m, int s) {
    FiniteField field = FiniteField.of(q, m);
    var ring = SkewRing.of(field, s);
    Element a = field.random(random);
    Element image = a;
    for (int i = 0; i < 3 * m; i++) {
      assertEquals(image, ring.sigma(a, i));
      assertEquals(a, ring.sigma(image, -i));
      image = field.power(image, field.q().pow(Math.floorMod(s, m)));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 8, 1", "2, 8, 3", "3, 5, 2", "9, 4, 3"})
  void theProductIsCompositionAndDivisionUndoesIt(int q, int m, int s) {
    FiniteField field = FiniteField.of(q, m);
    var ring = SkewRing.of(field, s);
    SkewPolynomial<Element> d = ring.polynomial(elements(field, 4));
    SkewPolynomial<Element> f = ring.polynomial(elements(field, m + 2));
    SkewPolynomial<Element> rest = ring.polynomial(elements(field, d.degree()));
    Element x = field.random(random);
    assertEquals(ring.evaluate(d, ring.evaluate(f, x)), ring.evaluate(ring.compose(d, f), x));
    assertEquals(
        new SkewRing.Division<>(f, rest), ring.divide(ring.add(ring.compose(d, f), rest), d));
    assertEquals(ring.zero(), ring.compose(d, ring.zero()));
    assertEquals(ring.zero(), ring.compose(ring.zero(), d));
    assertThrows(ArithmeticException.class, () -> ring.divide(f, ring.zero()));
  }

  @ParameterizedTest
  @CsvSource({"2, 8, 1", "3, 5, 2"})
  void interpolationTakesTheValues(int q, int m, int s) {
    FiniteField field = FiniteField.of(q, m);
    var ring = SkewRing.of(field, s);
    List<Element> points = Basis.normal(field).elements().subList(0, 4);
    List<Element> values = elements(field, 4);
    SkewPolynomial<Element> f = ring.interpolate(points, values);
    assertTrue(f.degree() < 4);
    assertEquals(values, points.stream().map(x -> ring.evaluate(f, x)).toList());
  }

  @Test
  void anSThatSharesAFactorWithMIsRefused() {
    var refusal =
        assertThrows(IllegalArgumentException.class, () -> SkewRing.of(BinaryField.of(8), 2));
    assertEquals("s must be coprime to m, but gcd(2, 8) = 2", refusal.getMessage());
  }

  @ParameterizedTest
  @CsvSource({"2, 8, 1", "2, 8, 3", "3, 5, 2", "9, 4, 3"})
  void divisionOnTheRightUndoesTheOtherProduct(int q, int m, int s) {
    FiniteField field = FiniteField.of(q, m);
    var ring = SkewRing.of(field, s);
    SkewPolynomial<Element> d = ring.polynomial(elements(field, 4));
    SkewPolynomial<Element> f = ring.polynomial(elements(field, m + 2));
    SkewPolynomial<Element> rest = ring.polynomial(elements(field, d.degree()));
    assertEquals(
        new SkewRing.Division<>(f, rest), ring.divideRight(ring.add(ring.compose(f, d), rest), d));
    assertThrows(ArithmeticException.class, () -> ring.divideRight(f, ring.zero()));
  }

  @ParameterizedTest
  @CsvSource({"2, 8, 1", "2, 8, 3", "3, 5, 2", "9, 4, 3"})
  void aGcdIsTheMonicFactorThatTwoShareOnItsSide(int q, int m, int s) {
    FiniteField field = FiniteField.of(q, m);
    var ring = SkewRing.of(field, s);
    SkewPolynomial<Element> g = ring.annihilator(elements(field, 3));
    SkewPolynomial<Element> u = ring.polynomial(elements(field, 4));
    SkewPolynomial<Element> v = ring.add(u, ring.polynomial(List.of(field.alpha())));
    assertEquals(g, ring.rightGcd(ring.compose(u, g), ring.compose(v, g)));
    assertEquals(g, ring.leftGcd(ring.compose(g, u), ring.compose(g, v)));
    assertEquals(g, ring.rightGcd(ring.zero(), g));
    assertEquals(ring.zero(), ring.leftGcd(ring.zero(), ring.zero()));
  }

  @ParameterizedTest
  @CsvSource({"2, 6, 1", "2, 7, 3", "3, 4, 3", "4, 4, 1", "9, 3, 2"})
  void aKernelSpansExactlyTheRoots(int q, int m, int s) {
    FiniteField field = FiniteField.of(q, m);
    var ring = SkewRing.of(field, s);
    for (int known = 0; known <= m; known++) {
      SkewPolynomial<Element> f =
          ring.compose(
              ring.polynomial(elements(field, 3)), ring.annihilator(elements(field, known)));
      List<Element> kernel = ring.kernel(f);
      long roots =
          LongStream.range(0, field.order().longValue())
              .filter(x -> field.isZero(ring.evaluate(f, field.element(x))))
              .count();
      assertEquals(roots, field.q().pow(kernel.size()).longValue());
      assertEquals(kernel.size(), ring.annihilator(kernel).degree());
      assertEquals(ring.zero(), ring.divideRight(f, ring.annihilator(kernel)).remainder());
    }
    assertEquals(m, ring.kernel(ring.zero()).size());
  }

  @Test
  void aMooreMatrixHoldsThePowersOfSigma() {
    FiniteField field = FiniteField.of(2, 4);
    assertEquals(
        List.of(field.elements(1, 2, 3), field.elements(1, 4, 5), field.elements(1, 3, 2)),
        SkewRing.of(field, 1).moore(field.elements(1, 2, 3), 3));
  }
}
