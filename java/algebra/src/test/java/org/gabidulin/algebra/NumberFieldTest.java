package org.gabidulin.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.numberfield.Algebraic;
import org.gabidulin.algebra.numberfield.NumberField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberFieldTest {
  private static List<Rational> rationals(String text) {
    return Stream.of(text.split(" ")).map(Rational::parse).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 0 0 0 0 0 0 1, 0 0 0 0 0 1, 4",
    "1 0 0 0 0 0 0 0 1, 0 -1, 2",
    "1 3 -3 -4 1 1, -2 0 1, 5",
    "1/8 -3/4 0 1, -1 0 2, 3",
    "-2/3 1/5 0 1, 0 1, 1",
    "-7 1, 7, 1"
  })
  void thetaIsAnAutomorphismOfItsOrderAndElementsInvert(String polynomial, String theta, int m) {
    NumberField field = NumberField.of(rationals(polynomial), rationals(theta));
    assertEquals(m, field.degree());
    Algebraic atRoot = field.zero();
    Algebraic power = field.one();
    for (Rational coefficient : field.minimalPolynomial()) {
      var constant = new ArrayList<>(field.zero().coefficients());
      constant.set(0, coefficient);
      atRoot = field.add(atRoot, field.multiply(field.element(constant), power));
      power = field.multiply(power, field.x());
    }
    assertEquals(field.zero(), atRoot);
    var random = new SplittableRandom(m);
    Algebraic b = field.x();
    for (int trial = 0; trial < 20; trial++) {
      Algebraic a =
          field.element(
              Stream.generate(() -> Rational.of(random.nextInt(1, 99), random.nextInt(-5, 0)))
                  .limit(field.absoluteDegree())
                  .toList());
      assertEquals(field.one(), field.multiply(a, field.inverse(a)));
      assertEquals(a, field.frobenius(field.frobenius(a, 1), -1));
      assertEquals(
          field.multiply(field.frobenius(a, 1), field.frobenius(b, 1)),
          field.frobenius(field.multiply(a, b), 1));
      b = a;
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | 0 1 | from 1 to 64",
        "1 0 2 | 0 -1 | monic",
        "1 0 1 | 0 2 | is not one",
        "1 0 1 | 0 1 0 0 | has 4 coefficients",
        "1 2 1 | 0 1 | factor [1, 1]",
        "0 1 0 1 | 0 -1 | factor [0, 1]",
        "0 -1 1 | 0 | reducible"
      })
  void whatIsNoFieldOrNoAutomorphismIsRefused(String polynomial, String theta, String cause) {
    var refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> NumberField.of(rationals(polynomial), rationals(theta)));
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }

  @Test
  void anInversionNamesTheFactorThatItMeets() {
    NumberField ring = NumberField.of(rationals("2 0 3 0 1"), rationals("0 -1"));
    var refusal =
        assertThrows(IllegalArgumentException.class, () -> ring.inverse(ring.element(0, 6, 0, 3)));
    assertTrue(refusal.getMessage().contains("factor [2, 0, 1]"), refusal.getMessage());
  }

  /** With exact powers this would run for minutes. */
  @Test
  void aWrongAutomorphismOfLongNumbersIsRefusedWithoutItsPowers() {
    var random = new Random(1);
    var polynomial = new ArrayList<>(Collections.nCopies(65, Rational.of(0)));
    polynomial.set(0, Rational.of(1));
    polynomial.set(64, Rational.of(1));
    List<Rational> wrong =
        Stream.generate(() -> new Rational(new BigInteger(30_000, random), BigInteger.ONE))
            .limit(64)
            .toList();
    var refusal =
        assertThrows(IllegalArgumentException.class, () -> NumberField.of(polynomial, wrong));
    assertTrue(refusal.getMessage().contains("not a root"), refusal.getMessage());
  }
}
