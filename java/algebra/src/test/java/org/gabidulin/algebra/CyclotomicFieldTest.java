package org.gabidulin.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.modular.Lifting;
import org.gabidulin.algebra.modular.Residue;
import org.gabidulin.algebra.modular.ResidueField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CyclotomicFieldTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private Cyclotomic random(CyclotomicField field) {
    return field.element(
        Stream.generate(() -> Rational.of(random.nextInt(-9, 10), random.nextInt(1, 5)))
            .limit(field.degree())
            .toList());
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({
    "7, 7",
    "+7., 7",
    "-6/8, -3/4",
    "6 / -8, -3/4",
    "0.10, 1/10",
    "-.5, -1/2",
    "2.5E-3, 1/400",
    "1.5e+03, 1500",
    "-0, 0",
    "007, 7"
  })
  void rationalsAreReadExactly(String text, String value) {
    assertEquals(value, Rational.parse(text).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "-", "e5", "1e", "1/2/3", "1.5/2", "NaN", "1,5", "0x10"})
  void otherTextIsNoRational(String text) {
    assertRefused("is not an integer, decimal or fraction", () -> Rational.parse(text));
  }

  @Test
  void rationalsPastTheLimitsAreRefused() {
    assertRefused("divides by zero", () -> Rational.parse("1/0"));
    assertEquals(BigInteger.TEN.pow(9999), Rational.parse("1e9999").numerator());
    for (String text :
        List.of("1e10000", "1e-999999999", "1e99999999999999999999", "1".repeat(10_001))) {
      assertRefused("more than 10000 digits", () -> Rational.parse(text));
    }
  }

  @Test
  void fractionsWithTooLongACommonDenominatorAreRefused() {
    List<Rational> coefficients =
        Stream.iterate(BigInteger.TEN.pow(999), BigInteger.ONE::add)
            .map(d -> new Rational(BigInteger.ONE, d))
            .limit(1020)
            .toList();
    assertRefused("too long", () -> CyclotomicField.of(1021).element(coefficients));
  }

  @Test
  void impossibleFieldsAreRefused() {
    for (int p : new int[] {-5, 1, 2, 9, 1031, Integer.MAX_VALUE}) {
      assertRefused("p must be a prime", () -> CyclotomicField.of(p));
    }
    for (int w : new int[] {0, 1, 2, 4, 6, 7}) {
      assertRefused("not a primitive root", () -> CyclotomicField.of(7, w));
    }
    assertEquals(CyclotomicField.of(7, 5), CyclotomicField.of(7, -2));
    assertRefused("needs 4", () -> CyclotomicField.of(5).element(1, 2, 3));
  }

  @Test
  void knownIdentitiesHold() {
    var field = CyclotomicField.of(5, 2);
    // Gauss's sum for p = 5 is the square root of 5, and 1 − ζ has norm p.
    Cyclotomic root = field.element(-1, 0, -2, -2);
    assertEquals(field.element(5, 0, 0, 0), field.multiply(root, root));
    assertEquals(field.element(5, 0, 0, 0), field.norm(field.element(1, -1, 0, 0)));
    assertEquals(field.element(-1, -1, -1, -1), field.frobenius(field.zeta(2), 1));
    assertThrows(ArithmeticException.class, () -> field.inverse(field.zero()));
  }

  @ParameterizedTest
  @CsvSource({"3, 2", "5, 3", "7, 3", "13, 6", "31, 3"})
  void theFieldLawsHoldAndReductionKeepsThem(int p, int w) {
    var field = CyclotomicField.of(p, w);
    ResidueField residues = ResidueField.all(field, () -> {}).findFirst().orElseThrow();
    for (int times = -3; times < 5; times++) {
      Cyclotomic a = random(field);
      Cyclotomic b = random(field);
      Cyclotomic product = field.multiply(a, b);
      assertEquals(a, field.divide(product, b));
      assertEquals(field.add(product, a), field.multiply(a, field.add(b, field.one())));
      assertEquals(a, field.frobenius(field.frobenius(a, times), -times));
      assertEquals(
          field.frobenius(product, times),
          field.multiply(field.frobenius(a, times), field.frobenius(b, times)));
      List<Residue> images =
          residues.reduce(
              Stream.of(a, b, field.subtract(field.divide(a, b), field.frobenius(product, times)))
                  .map(x -> Lifting.vector(x.coefficients()))
                  .toList());
      Residue x = images.get(0);
      Residue y = images.get(1);
      assertEquals(
          images.get(2),
          residues.subtract(
              residues.divide(x, y), residues.frobenius(residues.multiply(x, y), times)));
    }
  }

  @Test
  void theRankIsOverTheRationalsWhateverItIsModuloAPrime() {
    var field = CyclotomicField.of(7);
    Cyclotomic a = random(field);
    Cyclotomic b = random(field);
    assertEquals(2, field.rank(List.of(field.zero(), a, a, b, field.subtract(a, b))));
    assertEquals(6, field.rank(IntStream.range(0, 7).mapToObj(field::zeta).toList()));
    assertEquals(
        2, field.rank(List.of(field.one(), field.element(1, Integer.MAX_VALUE, 0, 0, 0, 0))));
  }
}
