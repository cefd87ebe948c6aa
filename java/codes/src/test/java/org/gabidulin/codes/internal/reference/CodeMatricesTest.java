package org.gabidulin.codes.internal.reference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeMatricesTest {
  @ParameterizedTest
  @CsvSource({"2,8,8,4,1", "2,9,7,1,2", "2,5,5,5,1", "3,7,7,3,3", "4,6,5,4,5", "2,24,21,13,1"})
  void theMatricesAreThoseOfEncodingAndOfElimination(int q, int m, int n, int k, int s) {
    FiniteField field = FiniteField.of(q, m);
    List<Element> points = RankErrors.random(field, n, n, new SplittableRandom(m));
    for (var base : List.of(GabidulinCode.of(field, n, k), GabidulinCode.of(field, points, k))) {
      for (boolean systematic : List.of(false, true)) {
        var code = base.withS(s).withSystematic(systematic);
        var generator = new ArrayList<List<Element>>();
        for (int i = 0; i < k; i++) {
          var unit = new ArrayList<>(Collections.nCopies(k, field.zero()));
          unit.set(i, field.one());
          generator.add(code.encode(unit));
        }
        assertEquals(generator, code.generatorMatrix());
        assertEquals(Matrices.kernel(field, generator, n), code.parityCheckMatrix());
      }
    }
  }
}
