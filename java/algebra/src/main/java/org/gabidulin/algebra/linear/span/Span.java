package org.gabidulin.algebra.linear.span;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/**
 * A growing span over a subfield, of vectors whose entries are elements; a lone element is a vector
 * of one entry. It is kept in echelon form over GF(p), on the digits of all entries, where
 * elimination costs sums rather than products.
 */
public final class Span {
  /** The vector's first nonzero digit is at this entry and place, and is 0 in every later row. */
  private record Row(int entry, int place, long inverse, List<Element> vector) {}

  private final FiniteField field;
  private final List<Element> scalars;
  private final List<Row> rows = new ArrayList<>();
  private final List<List<Element>> basis = new ArrayList<>();

  /** Takes a basis over GF(p) of the subfield, beginning with 1. */
  public Span(FiniteField field, List<Element> scalars) {
    this.field = field;
    this.scalars = scalars;
  }

  /** Returns a basis in which the first entries that are not zero are independent. */
  public List<List<Element>> basis() {
    return basis;
  }

  /** Adds a vector, and returns whether the span grew. */
  public boolean add(List<Element> vector) {
    List<Element> rest = reduce(vector);
    if (!keep(rest)) {
      return false;
    }
    basis.add(rest);
    for (int i = 1; i < scalars.size(); i++) {
      Element scalar = scalars.get(i);
      keep(reduce(rest.stream().map(a -> field.multiply(scalar, a)).toList()));
    }
    return true;
  }

  /** Subtracts the vector of the span that clears every pivot digit. */
  public List<Element> reduce(List<Element> vector) {
    Element[] rest = vector.toArray(new Element[0]);
    for (Row row : rows) {
      int digit = rest[row.entry].digit(row.place);
      if (digit != 0) {
        long factor = row.inverse == 1 ? digit : digit * row.inverse % field.characteristic();
        Element scalar = factor == 1 ? field.one() : field.element(factor);
        for (int i = row.entry; i < rest.length; i++) {
          Element entry = row.vector.get(i);
          rest[i] = field.subtract(rest[i], factor == 1 ? entry : field.multiply(scalar, entry));
        }
      }
    }
    return Arrays.asList(rest);
  }

  /** Makes a row of a reduced vector, unless it is zero. */
  private boolean keep(List<Element> vector) {
    for (int entry = 0; entry < vector.size(); entry++) {
      Element a = vector.get(entry);
      if (!field.isZero(a)) {
        int place = 0;
        while (a.digit(place) == 0) {
          place++;
        }
        return rows.add(new Row(entry, place, inverse(a.digit(place)), vector));
      }
    }
    return false;
  }

  private long inverse(int digit) {
    BigInteger p = BigInteger.valueOf(field.characteristic());
    return digit == 1 ? 1 : BigInteger.valueOf(digit).modInverse(p).longValue();
  }
}
