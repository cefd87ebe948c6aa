package org.gabidulin.algebra.linear;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/**
 * A growing span over GF(p) of field elements, in echelon form. Each element carries a tag that
 * undergoes the same row operations, so the span also learns the linear map from elements to tags.
 */
final class PrimeEchelon {
  /** The value's digit at {@code pivot} is 1; in every later row that digit is 0. */
  private record Row(int pivot, Element value, Element tag) {}

  private final FiniteField field;
  private final List<Row> rows = new ArrayList<>();

  PrimeEchelon(FiniteField field) {
    this.field = field;
  }

  int dimension() {
    return rows.size();
  }

  /** Adds an element, and returns whether the span grew. */
  boolean add(Element value, Element tag) {
    Row rest = reduce(value, tag);
    if (field.isZero(rest.value)) {
      return false;
    }
    int pivot = 0;
    while (rest.value.digit(pivot) == 0) {
      pivot++;
    }
    int digit = rest.value.digit(pivot);
    int scale = digit == 1 ? 1 : field.inverse(field.element(digit)).digit(0);
    rows.add(new Row(pivot, times(scale, rest.value), times(scale, rest.tag)));
    return true;
  }

  /** Returns the tag of an element of the span. */
  Element tagOf(Element value) {
    return field.negate(reduce(value, field.zero()).tag);
  }

  private Row reduce(Element value, Element tag) {
    Element restValue = value;
    Element restTag = tag;
    for (Row row : rows) {
      int digit = restValue.digit(row.pivot);
      if (digit != 0) {
        restValue = field.subtract(restValue, times(digit, row.value));
        restTag = field.subtract(restTag, times(digit, row.tag));
      }
    }
    return new Row(0, restValue, restTag);
  }

  private Element times(int digit, Element a) {
    return digit == 1 ? a : field.multiply(field.element(digit), a);
  }
}
