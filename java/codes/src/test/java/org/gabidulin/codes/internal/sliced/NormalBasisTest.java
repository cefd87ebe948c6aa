package org.gabidulin.codes.internal.sliced;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalBasisTest {
  @ParameterizedTest
  @CsvSource({"2, 3", "4, 7", "8, 21", "13, 45", "16, 85", "24, 105", "40, 189", "113, 225"})
  void theTableHasTheFewestTermsKnown(int m, int terms) {
    var basis = new NormalBasis(BinaryField.of(m));
    assertEquals(terms, IntStream.range(0, m).map(i -> basis.product(i).cardinality()).sum());
  }

  private static void assertCoordinatesAddUp(int m) {
    BinaryField field = BinaryField.of(m);
    var basis = new NormalBasis(field);
    Element a = field.random(new SplittableRandom(m));
    assertEquals(
        a, basis.coordinates(a).stream().mapToObj(basis::element).reduce(field.zero(), field::add));
  }

  @Test
  void everySmallFieldHasABasis() {
    IntStream.rangeClosed(1, 64).forEach(NormalBasisTest::assertCoordinatesAddUp);
  }

  @Test
  @Tag("slow")
  void everyWideFieldHasABasis() {
    IntStream.rangeClosed(65, 256).forEach(NormalBasisTest::assertCoordinatesAddUp);
  }
}
