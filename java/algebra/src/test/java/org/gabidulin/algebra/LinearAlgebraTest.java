package org.gabidulin.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewRing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LinearAlgebraTest {
  static List<FiniteField> fields() {
    return List.of(
        BinaryField.of(5),
        BinaryField.of(70),
        FiniteField.of(4, 4),
        FiniteField.of(8, 1),
        FiniteField.of(7, 3),
        FiniteField.of(9, 3));
  }

  @Test
  void theSubfieldOfAPrimePowerIsNotTheFirstIntegers() {
    FiniteField field = FiniteField.of(4, 2, 19);
    assertEquals(
        field.elements(0, 1, 6, 7),
        LongStream.range(0, 16)
            .mapToObj(field::element)
            .filter(Subfield.of(field)::contains)
            .toList());
  }

  @ParameterizedTest
  @MethodSource("fields")
  void rankIsTheDegreeOfTheAnnihilator(FiniteField field) {
    var random = new SplittableRandom(1);
    Subfield subfield = Subfield.of(field);
    var word = new ArrayList<>(List.of(field.zero()));
    for (int i = 0; i < 8; i++) {
      Element fresh = field.random(random);
      word.add(fresh);
      word.add(field.add(word.get(i), field.multiply(subfield.random(random), fresh)));
      assertEquals(SkewRing.of(field, 1).annihilator(word).degree(), subfield.rank(word));
    }
  }

  @ParameterizedTest
  @MethodSource("fields")
  void frobeniusShiftsNormalCoordinates(FiniteField field) {
    Basis basis = Basis.normal(field);
    Element a = field.random(new SplittableRandom(2));
    var coordinates = new ArrayList<>(basis.coordinates(a));
    assertTrue(coordinates.stream().allMatch(Subfield.of(field)::contains));
    assertEquals(a, basis.combine(coordinates));
    Collections.rotate(coordinates, 1);
    assertEquals(coordinates, basis.coordinates(field.frobenius(a, 1)));
  }

  /** An MV code's default γ is this element, so stored codewords depend on it. */
  @ParameterizedTest
  @CsvSource({"2, 8, 175", "3, 4, 4", "5, 8, 130610"})
  void theDefaultNormalElementNeverChanges(int q, int m, long gamma) {
    FiniteField field = FiniteField.of(q, m);
    assertEquals(field.element(gamma), Basis.normal(field).elements().get(0));
  }

  @Test
  void dependentElementsMakeNoBasis() {
    FiniteField field = BinaryField.of(3);
    assertThrows(IllegalArgumentException.class, () -> Basis.of(field, field.elements(1, 2, 3)));
    assertThrows(IllegalArgumentException.class, () -> Basis.normal(field, field.one()));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void theKernelIsAllThatTheMatrixSendsToZero(FiniteField field) {
    var random = new SplittableRandom(3);
    var matrix = new ArrayList<List<Element>>();
    for (int i = 0; i < 3; i++) {
      matrix.add(Stream.generate(() -> field.random(random)).limit(6).toList());
    }
    matrix.add(Matrices.add(field, matrix.get(0), matrix.get(2)));
    List<List<Element>> kernel = Matrices.kernel(field, matrix, 6);
    assertEquals(3, Matrices.echelon(field, matrix).size());
    assertEquals(3, Matrices.echelon(field, kernel).size());
    for (List<Element> vector : kernel) {
      assertEquals(Collections.nCopies(4, field.zero()), Matrices.apply(field, matrix, vector));
    }
  }
}
