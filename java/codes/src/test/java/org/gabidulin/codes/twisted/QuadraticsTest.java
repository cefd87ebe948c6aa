package org.gabidulin.codes.twisted;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.BruteForce;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadraticsTest {
  @ParameterizedTest
  @CsvSource({"2,1", "2,4", "2,5", "3,1", "3,3", "5,2", "17,1"})
  void findsTheRootsOfEveryQuadraticThatHasTwo(int q, int m) {
    FiniteField field = FiniteField.of(q, m);
    Quadratics quadratics = Quadratics.over(field);
    List<Element> all = BruteForce.elements(field);
    for (Element b : all) {
      for (Element c : all) {
        var roots = all.stream().filter(x -> field.multiply(x, field.add(x, b)).equals(c)).toList();
        assertEquals(
            roots.size() == 2 ? roots : List.of(),
            quadratics.simpleRoots(b, c).stream().sorted().toList());
      }
    }
  }
}
