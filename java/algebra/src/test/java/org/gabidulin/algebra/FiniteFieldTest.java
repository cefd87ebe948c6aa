package org.gabidulin.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cc.redberry.rings.poly.univar.IrreduciblePolynomials;
import cc.redberry.rings.poly.univar.UnivariateDivision;
import cc.redberry.rings.poly.univar.UnivariatePolynomialZp64;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FiniteFieldTest {
  static List<FiniteField> fields() {
    return Stream.concat(
            Stream.of(1, 2, 8, 13, 63, 64, 65, 127, 128, 129, 192, 193, 255, 256)
                .map(BinaryField::of),
            Stream.of(
                BinaryField.of(8, 0x11B),
                FiniteField.of(4, 5),
                FiniteField.of(256, 16),
                FiniteField.of(3, 1),
                FiniteField.of(3, 20),
                FiniteField.of(3, 100),
                FiniteField.of(9, 4),
                FiniteField.of(251, 5),
                FiniteField.of(65537, 3),
                FiniteField.of(Integer.MAX_VALUE, 1),
                FiniteField.of(Integer.MAX_VALUE, 8)))
        .toList();
  }

  private static UnivariatePolynomialZp64 oracle(long p, BigInteger value) {
    BigInteger base = BigInteger.valueOf(p);
    return UnivariatePolynomialZp64.create(
        p,
        LongStream.rangeClosed(0, value.bitLength())
            .map(i -> value.divide(base.pow((int) i)).mod(base).longValue())
            .toArray());
  }

  private static UnivariatePolynomialZp64 oracle(FiniteField field, Element a) {
    return oracle(field.characteristic(), a.toBigInteger());
  }

  @ParameterizedTest
  @MethodSource("fields")
  void arithmeticAgreesWithAnotherLibrary(FiniteField field) {
    var modulus = oracle(field.characteristic(), field.modulus());
    assertTrue(IrreduciblePolynomials.irreducibleQ(modulus));
    var random = new SplittableRandom(1);
    for (int i = 0; i < 10; i++) {
      Element a =
          i == 0 ? field.element(field.order().subtract(BigInteger.ONE)) : field.random(random);
      Element b = i == 0 ? a : field.random(random);
      assertEquals(oracle(field, a).add(oracle(field, b)), oracle(field, field.add(a, b)));
      assertEquals(
          oracle(field, a).subtract(oracle(field, b)), oracle(field, field.subtract(a, b)));
      assertEquals(
          UnivariateDivision.remainder(oracle(field, a).multiply(oracle(field, b)), modulus, true),
          oracle(field, field.multiply(a, b)));
    }
  }

  @ParameterizedTest
  @MethodSource("fields")
  void everyElementButZeroHasAnInverse(FiniteField field) {
    var random = new SplittableRandom(2);
    Stream.generate(() -> field.random(random))
        .filter(a -> !field.isZero(a))
        .limit(10)
        .forEach(a -> assertEquals(field.one(), field.multiply(a, field.inverse(a))));
    assertThrows(ArithmeticException.class, () -> field.inverse(field.zero()));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void frobeniusIsThePowerQ(FiniteField field) {
    Element a = field.random(new SplittableRandom(3));
    assertEquals(field.power(a, field.q()), field.frobenius(a, 1));
    assertEquals(field.power(a, field.q().pow(3)), field.frobenius(a, 3));
    assertEquals(a, field.frobenius(field.frobenius(a, -1), 1));
    assertEquals(field.trace(a), field.frobenius(field.trace(a), 1));
    BigInteger one = BigInteger.ONE;
    assertEquals(
        field.power(a, field.order().subtract(one).divide(field.q().subtract(one))), field.norm(a));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void packedElementsAreLittleEndianIntegers(FiniteField field) {
    Element a = field.random(new SplittableRandom(4));
    ByteBuffer buffer = ByteBuffer.allocate(field.elementBytes() + 1);
    field.pack(a, buffer, 1);
    for (int i = 0; i < field.elementBytes(); i++) {
      assertEquals(a.toBigInteger().shiftRight(8 * i).byteValue(), buffer.get(1 + i));
    }
    assertEquals(a, field.unpack(buffer, 1));
    assertEquals(a, field.element(a.toBigInteger()));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void integersOutsideTheFieldAreRefused(FiniteField field) {
    assertThrows(IllegalArgumentException.class, () -> field.element(field.order()));
    assertThrows(IllegalArgumentException.class, () -> field.element(-1));
    assertFalse(field.contains(FiniteField.of(5, 2).one()));
  }

  @ParameterizedTest
  @CsvSource({"2, 8, 30", "2, 1, 2", "3, 4, 18", "5, 3, 40", "4, 3, 9"})
  void exactlyTheIrreducibleModuliAreAccepted(int q, int m, int irreducibles) {
    long order = BigInteger.valueOf(q).pow(m).longValue();
    int accepted = 0;
    for (long modulus = order; modulus < 2 * order; modulus++) {
      try {
        assertEquals(modulus, FiniteField.of(q, m, modulus).modulus().longValue());
        accepted++;
      } catch (IllegalArgumentException e) {
        assertTrue(e.getMessage().contains("reducible"), e.getMessage());
      }
    }
    assertEquals(irreducibles, accepted);
  }

  @ParameterizedTest
  @CsvSource({"2, 8, 0x11d", "2, 16, 0x1002d", "4, 4, 0x11d", "3, 3, 34", "65537, 1, 65538"})
  void theDefaultModulusNeverChanges(int q, int m, long modulus) {
    assertEquals(BigInteger.valueOf(modulus), FiniteField.of(q, m).modulus());
  }

  @Test
  void withoutConwaysPolynomialTheLeastIrreducibleServes() {
    assertEquals(BigInteger.valueOf(0x87).setBit(128), BinaryField.of(128).modulus());
    assertEquals(BigInteger.valueOf(0x425).setBit(256), BinaryField.of(256).modulus());
  }

  @ParameterizedTest
  @CsvSource({
    "6, 4, prime power",
    "1, 4, prime power",
    "-2, 4, prime power",
    "2147483659, 1, below 2^31",
    "2, 0, at least 1",
    "2, 257, at most 256 bits",
    "3, 162, at most 256 bits",
    "2, 2147483647, at most 256 bits"
  })
  void impossibleFieldsAreRefusedWithTheCause(long q, int m, String cause) {
    var refusal = assertThrows(IllegalArgumentException.class, () -> FiniteField.of(q, m));
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }

  @ParameterizedTest
  @CsvSource({"0x101, reducible", "0x13, degree 8", "0x211, degree 8", "-285, degree 8"})
  void badModuliAreRefusedWithTheCause(long modulus, String cause) {
    var refusal = assertThrows(IllegalArgumentException.class, () -> BinaryField.of(8, modulus));
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }
}
