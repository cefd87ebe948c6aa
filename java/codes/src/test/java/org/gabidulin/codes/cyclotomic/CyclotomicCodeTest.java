package org.gabidulin.codes.cyclotomic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.modular.ResidueField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gao.GaoDecoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CyclotomicCodeTest {
  private static final CyclotomicField FIVE = CyclotomicField.of(5, 2);
  private static final DecodeResult<Cyclotomic> UNDECODABLE = new DecodeResult.Undecodable<>();

  private final Random random = new Random(6);

  private Rational rational(int bits) {
    return new Rational(
        new BigInteger(bits, random).subtract(new BigInteger(bits, random)),
        BigInteger.valueOf(1 + random.nextInt(3)));
  }

  private List<Cyclotomic> elements(CyclotomicField field, int count, int bits) {
    return Stream.generate(
            () ->
                field.element(Stream.generate(() -> rational(bits)).limit(field.degree()).toList()))
        .limit(count)
        .toList();
  }

  private List<Cyclotomic> error(CyclotomicField field, int n, int rank, int bits) {
    while (true) {
      List<Cyclotomic> values = elements(field, rank, bits);
      var error = new ArrayList<Cyclotomic>();
      while (error.size() < n) {
        List<Cyclotomic> scalars = elements(field, rank, 2).stream().map(field::trace).toList();
        error.add(Matrices.dot(field, values, scalars));
      }
      if (field.rank(error) == rank) {
        return error;
      }
    }
  }

  @Test
  void theWorkedExampleDecodesOnEveryRoute() {
    var code = CyclotomicCode.of(FIVE, 4, 2);
    List<Cyclotomic> word =
        List.of(
            FIVE.element(2, 2, 0, 0),
            FIVE.element(0, 0, 2, 0),
            FIVE.element(-2, -2, -1, 0),
            FIVE.element(1, 2, -1, -1));
    var expected = new DecodeResult.Decoded<>(List.of(FIVE.zeta(1), FIVE.one()), 1);
    assertEquals(expected, code.decode(word));
    assertEquals(expected, code.decodeByGao(word));
    assertEquals(expected, GaoDecoder.of(SkewRing.of(FIVE, 1), code.points(), 2).decode(word));
    assertEquals(expected, code.decode(word, step -> {}));
  }

  @ParameterizedTest
  @CsvSource({"3,2,2,1", "5,3,4,1", "5,2,4,4", "7,3,6,2", "7,5,5,2", "7,3,6,1", "11,8,7,3"})
  void primesAndExactArithmeticAgreeAtEveryRank(int p, int w, int n, int k) {
    var field = CyclotomicField.of(p, w);
    var code = CyclotomicCode.of(field, error(field, n, n, 1), k);
    for (int rank = 0; rank <= n; rank++) {
      List<Cyclotomic> message = elements(field, k, 3);
      List<Cyclotomic> word = Matrices.add(field, code.encode(message), error(field, n, rank, 2));
      DecodeResult<Cyclotomic> result = code.decode(word);
      assertEquals(code.decode(word, step -> {}), result);
      assertEquals(code.decodeByGao(word), result);
      if (rank <= code.radius()) {
        assertEquals(new DecodeResult.Decoded<>(message, rank), result);
      } else if (rank + code.radius() <= n - k) {
        assertEquals(UNDECODABLE, result);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"31, 30, 20, 7", "5, 4, 2, 3000"})
  void longCodesAndLongNumbersDecode(int p, int n, int k, int bits) {
    var field = CyclotomicField.of(p);
    var code = CyclotomicCode.of(field, n, k);
    List<Cyclotomic> message = elements(field, k, bits);
    List<Cyclotomic> error = error(field, n, code.radius(), bits);
    assertEquals(
        new DecodeResult.Decoded<>(message, code.radius()),
        code.decode(Matrices.add(field, code.encode(message), error)));
  }

  @Test
  void numbersBuiltFromTheDecodersOwnPrimesMisleadNothing() {
    long product =
        ResidueField.all(FIVE, () -> {})
            .limit(2)
            .mapToLong(ResidueField::characteristic)
            .reduce(1, (a, b) -> a * b);
    Cyclotomic hidden = FIVE.element(product, 0, 0, 0);
    Cyclotomic hiddenZeta = FIVE.element(0, product, 0, 0);
    Cyclotomic zero = FIVE.zero();
    var code = CyclotomicCode.of(FIVE, 4, 1);
    // Modulo those primes, each word is the zero codeword.
    assertEquals(UNDECODABLE, code.decode(List.of(hidden, hiddenZeta, zero, zero)));
    assertEquals(
        new DecodeResult.Decoded<>(List.of(zero), 1),
        code.decode(List.of(hidden, zero, zero, zero)));
    var dependentThere = CyclotomicCode.of(FIVE, List.of(FIVE.one(), hiddenZeta, FIVE.zeta(2)), 1);
    for (var each : List.of(code, dependentThere)) {
      for (Cyclotomic entry : List.of(hidden, FIVE.one(), FIVE.inverse(hidden))) {
        var word = new ArrayList<>(each.encode(List.of(entry)));
        word.set(0, FIVE.zeta(3));
        assertEquals(new DecodeResult.Decoded<>(List.of(entry), 1), each.decode(word));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"3,2,1,3", "7,6,2,3", "7,6,6,3", "7,4,3,200", "11,10,5,60"})
  void rotationsAndSyndromesAgreeWithProductsAndInterpolation(int p, int n, int k, int bits) {
    var field = CyclotomicField.of(p);
    var code = CyclotomicCode.of(field, n, k);
    var ring = SkewRing.of(field, 1);
    for (int rank = 0; rank <= n; rank++) {
      List<Cyclotomic> message = elements(field, k, bits);
      List<Cyclotomic> codeword = code.encode(message);
      assertEquals(
          code.points().stream().map(g -> ring.evaluate(ring.polynomial(message), g)).toList(),
          codeword);
      List<Cyclotomic> word = Matrices.add(field, codeword, error(field, n, rank, 2));
      assertEquals(code.decodeByGao(word), code.decode(word));
    }
  }

  @Test
  void erasuresModuloPrimesAgreeWithExactArithmetic() {
    var field = CyclotomicField.of(7);
    var code = CyclotomicCode.of(field, 6, 2);
    var exact = ErasureDecoder.of(SkewRing.of(field, 1), code.points(), 2);
    // The first prime sees neither the known values nor the known locations.
    Cyclotomic prime =
        field.element(
            ResidueField.all(field, () -> {}).findFirst().orElseThrow().characteristic(),
            0,
            0,
            0,
            0,
            0);
    for (int i = 0; i < 54; i++) {
      var word = new ArrayList<>(code.damage(code.encode(elements(field, 2, 3)), i % 3, random));
      List<Integer> missing = List.of(4, 1).subList(0, i / 3 % 3);
      missing.forEach(position -> word.set(position, field.zeta(2)));
      var values = new ArrayList<Cyclotomic>();
      var locations = new ArrayList<List<Cyclotomic>>();
      for (int term = 0; term < i / 9 % 3; term++) {
        Cyclotomic value = elements(field, 1, 2).get(0);
        List<Cyclotomic> location = elements(field, 6, 2).stream().map(field::trace).toList();
        for (int j = 0; j < 6; j++) {
          word.set(j, field.add(word.get(j), field.multiply(value, location.get(j))));
        }
        if (term == i / 27) {
          values.addAll(List.of(field.multiply(prime, value), field.zero()));
        } else {
          locations.add(location.stream().map(a -> field.multiply(prime, a)).toList());
        }
      }
      var erasures = new Erasures<>(missing, values, locations);
      assertEquals(exact.decode(word, erasures), code.decode(word, erasures));
    }
  }

  @Test
  void aLongCodeDecodesWithErasures() {
    var code = CyclotomicCode.of(CyclotomicField.of(31), 30, 15);
    List<Cyclotomic> message = code.randomMessage(random);
    var word = new ArrayList<>(code.damage(code.encode(message), 7, random));
    word.set(3, code.field().zero());
    assertEquals(new DecodeResult.Decoded<>(message, 7), code.decode(word, Erasures.at(3)));
  }

  @Test
  void theWorkForAWordFollowsItsErrorAndIsReported() {
    var code = CyclotomicCode.of(CyclotomicField.of(211), 210, 100);
    List<Cyclotomic> message = code.randomMessage(random);
    List<Cyclotomic> word = code.damage(code.encode(message), 2, random);
    int[] pieces = {0};
    assertEquals(
        new DecodeResult.Decoded<>(message, 2), code.withProgress(() -> pieces[0]++).decode(word));
    // Interpolating the entries would take over n² products.
    assertTrue(pieces[0] > 210 && pieces[0] < 10 * 210, pieces[0] + " pieces");
  }

  @Test
  void aListenerCanAbandonEveryLongCall() {
    var plain = CyclotomicCode.of(CyclotomicField.of(11), 10, 4);
    List<Cyclotomic> message = plain.randomMessage(random);
    List<Cyclotomic> word = plain.damage(plain.encode(message), 2, random);
    CyclotomicCode code =
        plain.withProgress(
            () -> {
              throw new CancellationException();
            });
    assertThrows(CancellationException.class, () -> code.encode(message));
    assertThrows(CancellationException.class, () -> code.rank(word));
    assertThrows(CancellationException.class, () -> code.decodeByGao(word));
    assertThrows(CancellationException.class, () -> code.decode(word, Erasures.at(0)));
  }

  @Test
  void manyPointsOfAnyKindEncodeAsProductsDo() {
    var field = CyclotomicField.of(11);
    var code = CyclotomicCode.of(field, elements(field, 9, 30), 3);
    var ring = SkewRing.of(field, 1);
    List<Cyclotomic> message = elements(field, 3, 70);
    assertEquals(
        code.points().stream().map(g -> ring.evaluate(ring.polynomial(message), g)).toList(),
        code.encode(message));
  }

  @Test
  void badCodesAndWordsAreRefused() {
    var code = CyclotomicCode.of(FIVE, 4, 2);
    List<Cyclotomic> dependent = List.of(FIVE.element(1, 2, 0, 0), FIVE.element(2, 4, 0, 0));
    List<Cyclotomic> foreign = Collections.nCopies(4, CyclotomicField.of(7).one());
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> CyclotomicCode.of(FIVE, dependent, 1))
            .getMessage()
            .contains("dependent over Q"));
    assertThrows(IllegalArgumentException.class, () -> CyclotomicCode.of(FIVE, 5, 2));
    assertThrows(IllegalArgumentException.class, () -> CyclotomicCode.of(FIVE, foreign, 2));
    assertThrows(IllegalArgumentException.class, () -> code.decode(dependent));
    assertThrows(IllegalArgumentException.class, () -> code.decode(foreign));
  }
}
