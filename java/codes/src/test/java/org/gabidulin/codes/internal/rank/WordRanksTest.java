package org.gabidulin.codes.internal.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordRanksTest {
  @ParameterizedTest
  @CsvSource({
    "2,1,3",
    "2,8,19",
    "2,9,12",
    "2,21,19",
    "2,32,7",
    "2,37,40",
    "2,64,9",
    "2,130,70",
    "2,256,6",
    "4,5,7",
    "8,23,6",
    "256,9,4"
  })
  void ranksAndSupportsAreThoseOfTheModel(int q, int m, int n) {
    FiniteField field = FiniteField.of(q, m);
    Subfield subfield = Subfield.of(field);
    var metric = new WordRanks(field);
    var random = new SplittableRandom(1);
    for (int terms : new int[] {0, 1, 2, n / 2, n - 1, n + 1}) {
      List<Element> word = metric.randomProduct(n, terms, random);
      assertEquals(subfield.rank(word), metric.rank(word));
      assertEquals(Supports.basis(field, subfield.basis(), word), metric.support(word));
    }
  }
}
