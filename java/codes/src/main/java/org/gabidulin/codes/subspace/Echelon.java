package org.gabidulin.codes.subspace;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;

/**
 * A growing span over GF(q) of vectors. It is kept in echelon form over GF(p), on the digits of all
 * entries, where elimination costs sums rather than products.
 */
final class Echelon {
  /** The vector's first nonzero digit is at this entry and place, and is 0 in every later row. */
  private record Row(int entry, int place, long inverse, List<Element> vector) {}

  private final FiniteField field;
  private final List<Element> scalars;
  private final List<Row> rows = new ArrayList<>();
  private final List<List<Element>> basis = new ArrayList<>();

  Echelon(FiniteField field) {
    this.field = field;
    this.scalars = Subfield.of(field).basis();
  }

  /** Returns a basis in which the first entries that are not zero are independent. */
  List<List<Element>> basis() {
    return basis;
  }

  /** Adds a vector, and returns whether the span grew. */
  boolean add(List<Element> vector) {
    List<Element> rest = reduce(vector);
    if (rest.stream().allMatch(field::isZero)) {
      return false;
    }
    basis.add(rest);
    keep(rest);
    for (Element scalar : scalars.subList(1, scalars.size())) {
      keep(reduce(rest.stream().map(a -> field.multiply(scalar, a)).toList()));
    }
    return true;
  }

  private List<Element> reduce(List<Element> vector) {
    var rest = new ArrayList<>(vector);
    for (Row row : rows) {
      long factor = rest.get(row.entry).digit(row.place) * row.inverse % field.characteristic();
      if (factor != 0) {
        Element scalar = factor == 1 ? field.one() : field.element(factor);
        for (int i = row.entry; i < rest.size(); i++) {
          Element entry = row.vector.get(i);
          rest.set(
              i, field.subtract(rest.get(i), factor == 1 ? entry : field.multiply(scalar, entry)));
        }
      }
    }
    return rest;
  }

  private void keep(List<Element> vector) {
    int entry = 0;
    while (field.isZero(vector.get(entry))) {
      entry++;
    }
    int place = 0;
    while (vector.get(entry).digit(place) == 0) {
      place++;
    }
    BigInteger digit = BigInteger.valueOf(vector.get(entry).digit(place));
    long inverse = digit.modInverse(BigInteger.valueOf(field.characteristic())).longValue();
    rows.add(new Row(entry, place, inverse, vector));
  }
}
