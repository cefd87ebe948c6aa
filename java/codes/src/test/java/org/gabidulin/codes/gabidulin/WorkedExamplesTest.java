package org.gabidulin.codes.gabidulin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.codes.interpolation.Row;
import org.gabidulin.codes.interpolation.Step;
import org.junit.jupiter.api.Test;

class WorkedExamplesTest {
  private static final FiniteField F8 = BinaryField.of(3, 11);
  private static final FiniteField F64 = BinaryField.of(6, 67);

  /** Stands for a coefficient of zero among powers of α. */
  private static final int NONE = -1;

  private final List<Step<Element>> steps = new ArrayList<>();

  private static List<Element> powers(int... exponents) {
    return Arrays.stream(exponents)
        .mapToObj(i -> i == NONE ? F64.zero() : F64.power(F64.alpha(), BigInteger.valueOf(i)))
        .toList();
  }

  private void assertRow(int step, int row, List<Element> a, List<Element> b) {
    assertEquals(
        List.of(a, b),
        steps.get(step - 1).rows().get(row).polynomials().stream()
            .map(SkewPolynomial::coefficients)
            .toList());
  }

  /** Example 3.12 of "A module minimization approach to Gabidulin decoding via interpolation". */
  @Test
  void everyStepOfTheModuleMinimizationExample() {
    var result = GabidulinCode.of(F8, 3, 2).decode(F8.elements(3, 0, 2), steps::add);
    assertEquals(
        List.of(F8.elements(1, 3), F8.elements(6, 6), F8.elements(3, 4)),
        steps.stream().map(Step::discrepancies).toList());
    assertEquals(List.of(0, 0, 1), steps.stream().map(Step::pivot).toList());
    assertRow(1, 0, F8.elements(1, 1), F8.elements());
    assertRow(1, 1, F8.elements(3), F8.elements(1));
    assertRow(2, 0, F8.elements(6, 7, 1), F8.elements());
    assertRow(2, 1, F8.elements(7, 6), F8.elements(6));
    assertRow(3, 0, F8.elements(7, 0, 4), F8.elements(1));
    assertRow(3, 1, F8.elements(1, 6, 2), F8.elements(5, 2));
    assertEquals(List.of(2, 2), steps.get(2).rows().stream().map(Row::degree).toList());
    assertEquals(new DecodeResult.Undecodable<Element>(), result);
  }

  /** Table I of "General Linearized Polynomial Interpolation and Its Applications". */
  @Test
  void everyStepOfTheGeneralInterpolationTable() {
    var code = GabidulinCode.of(F64, F64.elements(37, 13, 9, 19, 1, 39), 2);
    var result = code.decode(F64.elements(37, 0, 30, 19, 1, 39), steps::add);
    assertEquals(
        List.of(powers(7, NONE), powers(50, 8), powers(18, 16), powers(6, 46)),
        steps.stream().skip(2).map(Step::discrepancies).toList());
    assertRow(2, 0, powers(31, 5, 0), powers());
    assertRow(2, 1, powers(1, 16), powers(31));
    assertRow(3, 0, powers(38, 34, 39, 0), powers());
    assertRow(3, 1, powers(1, 16), powers(31));
    assertRow(4, 0, powers(45, 46, 47, 8), powers(18));
    assertRow(4, 1, powers(9, 52, 32), powers(39, 62));
    assertRow(5, 0, powers(58, 47, 22, 24), powers(49, 17));
    assertRow(5, 1, powers(25, 40, 4, 1), powers(55, NONE, 61));
    assertRow(6, 1, powers(29, 0, 4), powers(29, 0, 4));
    assertEquals(new DecodeResult.Decoded<>(F64.elements(1, 0), 2), result);
  }

  @Test
  void theMessageKeepsItsSignInOddCharacteristic() {
    FiniteField field = FiniteField.of(3, 3, 34);
    assertEquals(
        new DecodeResult.Decoded<>(field.elements(5), 1),
        GabidulinCode.of(field, 3, 1).decode(field.elements(0, 15, 18)));
  }

  @Test
  void aRemainderMakesAWordUndecodable() {
    FiniteField field = BinaryField.of(4, 19);
    var result = GabidulinCode.of(field, 4, 2).decode(field.elements(0, 0, 1, 3), steps::add);
    List<Row<Element>> rows = steps.get(3).rows();
    assertTrue(rows.get(1).degree() < rows.get(0).degree());
    assertEquals(new DecodeResult.Undecodable<Element>(), result);
  }
}
