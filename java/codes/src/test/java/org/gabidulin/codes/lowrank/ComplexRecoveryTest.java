package org.gabidulin.codes.lowrank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.codes.internal.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplexRecoveryTest {
  /** A product of Gaussian integer matrices; each row is then divided by its own number. */
  private static List<List<Complex>> product(int rows, int columns, int rank, int bound) {
    var random = new SplittableRandom(rows);
    long[] left = random.longs(2L * rows * rank, -bound, bound).toArray();
    long[] right = random.longs(2L * columns * rank, -bound, bound).toArray();
    return Lists.of(
        rows,
        r ->
            Lists.of(
                columns,
                c -> {
                  long real = 0;
                  long imaginary = 0;
                  for (int l = 2 * r * rank, j = 2 * c * rank;
                      j < 2 * (c + 1) * rank;
                      l += 2, j += 2) {
                    real += left[l] * right[j] - left[l + 1] * right[j + 1];
                    imaginary += left[l] * right[j + 1] + left[l + 1] * right[j];
                  }
                  return new Complex(Rational.of(real, r + 1), Rational.of(imaginary, r + 1));
                }));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1, 9", "4, 6, 1, 9", "9, 5, 2, 100000000", "12, 12, 5, 50", "30, 28, 3, 1000"})
  void aMatrixComesBackFromAsManyMeasurementsAsItsRankOverCNeeds(
      int rows, int columns, int rank, int bound) {
    var real = LowRankRecovery.of(rows, columns, rank);
    var recovery = ComplexRecovery.of(real);
    List<List<Complex>> matrix = product(rows, columns, rank, bound);
    List<Complex> measurements = recovery.measure(matrix);
    assertEquals(real.measurementCount(), measurements.size());
    assertTrue(recovery.isRecoverable(matrix));
    assertEquals(Optional.of(matrix), recovery.recover(measurements));
  }

  @Test
  void noMatrixFitsAHigherRankOrAChangedMeasurement() {
    var recovery = ComplexRecovery.of(LowRankRecovery.of(10, 10, 2));
    List<List<Complex>> higher = product(10, 10, 3, 9);
    assertFalse(recovery.isRecoverable(higher));
    assertEquals(Optional.empty(), recovery.recover(recovery.measure(higher)));
    var changed = new ArrayList<>(recovery.measure(product(10, 10, 2, 9)));
    changed.set(3, new Complex(changed.get(3).real(), Rational.of(1, 1000)));
    assertEquals(Optional.empty(), recovery.recover(changed));
  }
}
