package org.gabidulin.codes.lowrank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.modular.ResidueField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LowRankRecoveryTest {
  private final Random random = new Random(9);

  private static List<List<Rational>> matrix(
      int rows, int columns, BiFunction<Integer, Integer, Rational> entry) {
    return IntStream.range(0, rows)
        .mapToObj(r -> IntStream.range(0, columns).mapToObj(c -> entry.apply(r, c)).toList())
        .toList();
  }

  private List<BigInteger> integers(int count, int bits) {
    return Stream.generate(
            () -> new BigInteger(bits, random).subtract(new BigInteger(bits, random)))
        .limit(count)
        .toList();
  }

  /** A product of two factors; with fractions, row r and column c divide by r + 1 and c + 2. */
  private List<List<Rational>> product(
      int rows, int columns, int rank, int bits, boolean fractions) {
    List<BigInteger> left = integers(rows * rank, bits);
    List<BigInteger> right = integers(columns * rank, bits);
    return matrix(
        rows,
        columns,
        (r, c) ->
            new Rational(
                IntStream.range(0, rank)
                    .mapToObj(l -> left.get(r * rank + l).multiply(right.get(c * rank + l)))
                    .reduce(BigInteger.ZERO, BigInteger::add),
                BigInteger.valueOf(fractions ? (r + 1L) * (c + 2L) : 1)));
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,1,7",
    "1,9,1,7",
    "9,1,1,7",
    "3,3,3,7",
    "4,4,2,7",
    "5,12,2,7",
    "12,5,2,7",
    "16,16,3,7",
    "30,30,3,7",
    "23,23,8,7",
    "6,7,2,1000"
  })
  void everyRankUpToTheStatedOneComesBack(int rows, int columns, int t, int bits) {
    var recovery = LowRankRecovery.of(rows, columns, t);
    for (int rank = 0; rank <= t; rank++) {
      var matrix = product(rows, columns, rank, bits, rank % 2 == 1);
      assertTrue(recovery.isRecoverable(matrix));
      assertEquals(Optional.of(matrix), recovery.recover(recovery.measure(matrix)));
    }
  }

  @Test
  void recoveryAndTheRankTestReportTheirProgress() {
    int[] pieces = {0};
    var recovery = LowRankRecovery.of(4, 4, 1).withProgress(() -> pieces[0]++);
    List<List<Rational>> ones = Collections.nCopies(4, Collections.nCopies(4, Rational.of(1)));
    assertTrue(recovery.isRecoverable(ones));
    int ofRankTest = pieces[0];
    assertEquals(Optional.of(ones), recovery.recover(recovery.measure(ones)));
    assertTrue(ofRankTest > 0 && pieces[0] > 2 * ofRankTest);
  }

  @Test
  void measurementsAreTheSyndromesOfTheColumns() {
    var recovery = LowRankRecovery.of(6, 5, 2);
    CyclotomicField field = recovery.field();
    var matrix = product(6, 5, 5, 5, true);
    var expected = new ArrayList<Rational>();
    for (int j = 0; j < 4; j++) {
      Cyclotomic syndrome = field.zero();
      for (int i = 0; i < 5; i++) {
        int column = i;
        Cyclotomic entry = field.element(matrix.stream().map(row -> row.get(column)).toList());
        syndrome = field.add(syndrome, field.multiply(entry, field.frobenius(field.zeta(i), j)));
      }
      expected.addAll(syndrome.coefficients());
    }
    assertEquals(expected, recovery.measure(matrix));
  }

  @Test
  void everySmallBinaryMatrixAgreesWithBruteForce() {
    var recovery = LowRankRecovery.of(3, 4, 1);
    var all =
        IntStream.range(0, 1 << 12)
            .mapToObj(bits -> matrix(3, 4, (r, c) -> Rational.of(bits >> (4 * r + c) & 1)))
            .toList();
    // A matrix of zeros and ones has rank at most 1 if its nonzero rows are equal.
    var lowRank = new HashMap<List<Rational>, List<List<Rational>>>();
    for (var matrix : all) {
      if (matrix.stream().filter(row -> row.contains(Rational.of(1))).distinct().count() <= 1) {
        lowRank.put(recovery.measure(matrix), matrix);
      }
    }
    assertEquals(1 + 7 * 15, lowRank.size());
    for (int i = 0; i < all.size(); i += 7) {
      List<Rational> measurements = recovery.measure(all.get(i));
      var found = recovery.recover(measurements);
      if (lowRank.containsKey(measurements)) {
        assertEquals(Optional.of(lowRank.get(measurements)), found);
      } else if (found.isPresent()) {
        assertTrue(recovery.isRecoverable(found.get()));
        assertEquals(measurements, recovery.measure(found.get()));
      }
    }
    lowRank.forEach((key, matrix) -> assertEquals(Optional.of(matrix), recovery.recover(key)));
  }

  @Test
  void aHigherRankOrAnyNoiseFitsNoMatrix() {
    var recovery = LowRankRecovery.of(10, 9, 2);
    for (int rank = 3; rank <= 9; rank++) {
      var matrix = product(10, 9, rank, 7, false);
      assertFalse(recovery.isRecoverable(matrix));
      assertEquals(Optional.empty(), recovery.recover(recovery.measure(matrix)));
    }
    List<Rational> clean = recovery.measure(product(10, 9, 2, 7, false));
    // This noise vanishes modulo the first prime, so only the exact check sees it.
    int prime =
        ResidueField.all(recovery.field(), () -> {}).findFirst().orElseThrow().characteristic();
    for (int i = 0; i < clean.size(); i++) {
      var noisy = new ArrayList<>(clean);
      noisy.set(i, Rational.of(clean.get(i).numerator().longValue() + (i % 2 == 0 ? 1 : prime)));
      assertEquals(Optional.empty(), recovery.recover(noisy));
    }
  }

  @Test
  void theMeasurementsOfALargerMatrixFitNoSmallerOne() {
    List<Rational> measurements =
        LowRankRecovery.of(10, 10, 1).measure(product(10, 10, 1, 7, false));
    assertEquals(Optional.empty(), LowRankRecovery.of(9, 10, 1).recover(measurements));
    assertEquals(Optional.empty(), LowRankRecovery.of(10, 9, 1).recover(measurements));
  }

  @Test
  void badShapesAreRefusedWithTheCause() {
    var recovery = LowRankRecovery.of(2, 2, 1);
    Rational one = Rational.of(1);
    assertRefused(
        "row 2 has 1", () -> recovery.measure(List.of(Arrays.asList(one, one), List.of(one))));
    assertRefused("has 0 rows", () -> recovery.measure(List.of()));
    assertRefused("there are 1 measurements", () -> recovery.recover(List.of(one)));
    assertRefused("from 1 to 2", () -> LowRankRecovery.of(2, 5, 3));
    assertRefused("from 1 to 2", () -> LowRankRecovery.of(2, 5, 0));
    assertRefused("1 to 1020 rows", () -> LowRankRecovery.of(Integer.MAX_VALUE, 2, 1));
    assertRefused("at most 262144", () -> LowRankRecovery.of(513, 512, 1));
    assertRefused("measurements", () -> LowRankRecovery.of(512, 512, 512));
    Rational huge = Rational.parse("1e9000");
    assertRefused(
        "too long", () -> LowRankRecovery.of(99, 99, 1).measure(matrix(99, 99, (r, c) -> huge)));
  }
}
