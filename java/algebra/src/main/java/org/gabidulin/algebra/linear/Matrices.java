package org.gabidulin.algebra.linear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.function.BinaryOperator;
import org.gabidulin.algebra.field.Field;

/**
 * Vectors and matrices over any field; a matrix is a list of rows. Entries that lie in a subfield
 * give results in that subfield, so the same calls serve over GF(q).
 */
public final class Matrices {
  private Matrices() {}

  /** Returns the sum of two vectors. */
  public static <E> List<E> add(Field<E> field, List<E> a, List<E> b) {
    return entrywise(a, b, field::add);
  }

  /** Returns the difference of two vectors. */
  public static <E> List<E> subtract(Field<E> field, List<E> a, List<E> b) {
    return entrywise(a, b, field::subtract);
  }

  private static <E> List<E> entrywise(List<E> a, List<E> b, BinaryOperator<E> operation) {
    requireLength(b, a.size());
    var entries = new ArrayList<E>(a.size());
    for (int i = 0; i < a.size(); i++) {
      entries.add(operation.apply(a.get(i), b.get(i)));
    }
    return Collections.unmodifiableList(entries);
  }

  /** Returns the inner product of two vectors. */
  public static <E> E dot(Field<E> field, List<E> a, List<E> b) {
    requireLength(b, a.size());
    E sum = field.zero();
    for (int i = 0; i < a.size(); i++) {
      if (!field.isZero(a.get(i))) {
        sum = field.add(sum, field.multiply(a.get(i), b.get(i)));
      }
    }
    return sum;
  }

  /** Returns the product of a matrix and a column vector. */
  public static <E> List<E> apply(Field<E> field, List<List<E>> matrix, List<E> vector) {
    return matrix.stream().map(row -> dot(field, row, vector)).toList();
  }

  /** Returns the nonzero rows of the reduced row echelon form; their number is the rank. */
  public static <E> List<List<E>> echelon(Field<E> field, List<List<E>> matrix) {
    var rows = new ArrayList<>(matrix);
    int columns = rows.isEmpty() ? 0 : rows.get(0).size();
    rows.forEach(row -> requireLength(row, columns));
    int rank = 0;
    for (int column = 0; column < columns; column++) {
      int found = rank;
      while (found < rows.size() && field.isZero(rows.get(found).get(column))) {
        found++;
      }
      if (found < rows.size()) {
        Collections.swap(rows, rank, found);
        clearColumn(field, rows, rank++, column);
      }
    }
    return List.copyOf(rows.subList(0, rank));
  }

  private static <E> void clearColumn(Field<E> field, List<List<E>> rows, int pivot, int column) {
    List<E> unit = scale(field, field.inverse(rows.get(pivot).get(column)), rows.get(pivot));
    // Entries of a small subfield need only a few multiples of the pivot.
    var multiples = new HashMap<E, List<E>>();
    for (int i = 0; i < rows.size(); i++) {
      E factor = rows.get(i).get(column);
      if (i != pivot && !field.isZero(factor)) {
        List<E> multiple = multiples.computeIfAbsent(factor, f -> scale(field, f, unit));
        rows.set(i, subtract(field, rows.get(i), multiple));
      }
    }
    rows.set(pivot, unit);
  }

  private static <E> List<E> scale(Field<E> field, E factor, List<E> vector) {
    return vector.stream().map(a -> field.multiply(factor, a)).toList();
  }

  /** Returns a basis of the right kernel of a matrix with the given number of columns. */
  public static <E> List<List<E>> kernel(Field<E> field, List<List<E>> matrix, int columns) {
    matrix.forEach(row -> requireLength(row, columns));
    List<List<E>> rows = echelon(field, matrix);
    List<Integer> pivots = rows.stream().map(row -> row.indexOf(field.one())).toList();
    var basis = new ArrayList<List<E>>();
    for (int free = 0; free < columns; free++) {
      if (!pivots.contains(free)) {
        var vector = new ArrayList<>(Collections.nCopies(columns, field.zero()));
        vector.set(free, field.one());
        for (int i = 0; i < rows.size(); i++) {
          vector.set(pivots.get(i), field.negate(rows.get(i).get(free)));
        }
        basis.add(List.copyOf(vector));
      }
    }
    return List.copyOf(basis);
  }

  private static void requireLength(List<?> vector, int length) {
    if (vector.size() != length) {
      throw new IllegalArgumentException(
          "a vector has " + vector.size() + " entries where " + length + " are needed");
    }
  }
}
