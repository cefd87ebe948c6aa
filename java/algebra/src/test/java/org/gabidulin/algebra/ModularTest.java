package org.gabidulin.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.integer.IntegerRank;
import org.gabidulin.algebra.modular.Lifting;
import org.gabidulin.algebra.modular.Residue;
import org.gabidulin.algebra.modular.ResidueField;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModularTest {
  private final Random random = new Random(8);

  @ParameterizedTest
  @ValueSource(ints = {103, 211, 257, 499, 521, 1021})
  void transformedProductsAreExactEvenForTheLargestCoefficients(int p) {
    var field = CyclotomicField.of(p);
    ResidueField residues = ResidueField.all(field, () -> {}).findFirst().orElseThrow();
    Cyclotomic largest = field.element(LongStream.generate(() -> -1).limit(p - 1L).toArray());
    Cyclotomic any = field.element(random.longs(p - 1L).toArray());
    for (Cyclotomic a : List.of(largest, any)) {
      List<Residue> images =
          residues.reduce(
              Stream.of(a, largest, field.multiply(a, largest))
                  .map(x -> Lifting.vector(x.coefficients()))
                  .toList());
      assertEquals(images.get(2), residues.multiply(images.get(0), images.get(1)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 12})
  void aRankThatTheFirstPrimesMissIsFound(int rank) {
    BigInteger hidden =
        IntegerRank.primes(odd -> true)
            .limit(5)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ONE, BigInteger::multiply);
    int side = 16;
    int[] left = random.ints((long) side * rank, -99, 100).toArray();
    int[] right = random.ints((long) side * rank, -99, 100).toArray();
    var rows = new ArrayList<List<BigInteger>>();
    for (int r = 0; r < side; r++) {
      rows.add(new ArrayList<>());
      for (int c = 0; c < side; c++) {
        int entry = 0;
        for (int l = 0; l < rank; l++) {
          entry += left[r * rank + l] * right[c * rank + l];
        }
        rows.get(r).add(BigInteger.valueOf(entry));
      }
    }
    assertEquals(rank, IntegerRank.upTo(side, rows, () -> {}));
    rows.get(3).set(5, rows.get(3).get(5).add(hidden));
    assertEquals(rank + 1, IntegerRank.upTo(side, rows, () -> {}));
    assertEquals(rank, IntegerRank.upTo(rank, rows, () -> {}));
  }
}
