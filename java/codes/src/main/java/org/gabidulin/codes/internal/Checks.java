package org.gabidulin.codes.internal;

import java.util.Collection;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.numberfield.NumberField;

/** Checks of arguments that every family of codes shares. */
public final class Checks {
  private Checks() {}

  /** Requires 1 ≤ k ≤ n ≤ m. */
  public static void sizes(int m, int n, int k) {
    if (n < 1 || n > m) {
      throw new IllegalArgumentException(
          "n must be from 1 to m = %s, as the points are independent, but is %s".formatted(m, n));
    }
    if (k < 1 || k > n) {
      throw new IllegalArgumentException("k must be from 1 to n = %s, but is %s".formatted(n, k));
    }
  }

  /** Requires places in a word of n entries; {@code name} is such as "a missing position". */
  public static void positions(String name, Collection<Integer> positions, int n) {
    for (int position : positions) {
      if (position < 0 || position >= n) {
        throw new IllegalArgumentException(
            "%s must be from 0 to %s, but is %s".formatted(name, n - 1, position));
      }
    }
  }

  /** Requires a number of dimensions; {@code fate} is "lost" or "added". */
  public static void dimensions(String fate, int dimensions, int most) {
    if (dimensions < 0 || dimensions > most) {
      throw new IllegalArgumentException(
          "the dimensions %s must be from 0 to %s, but are %s".formatted(fate, most, dimensions));
    }
  }

  /** Requires a list of the given length; {@code name} is such as "the word". */
  public static void length(String name, List<?> entries, int length) {
    if (entries.size() != length) {
      throw new IllegalArgumentException(
          "%s has %s entries, but the code needs %s".formatted(name, entries.size(), length));
    }
  }

  /** Requires the given number of elements of a field. */
  public static <E> void elements(String name, List<E> entries, int length, Field<E> field) {
    length(name, entries, length);
    if (!(field instanceof FiniteField finite)) {
      return;
    }
    int place = 1;
    for (E entry : entries) {
      if (!finite.contains((Element) entry)) {
        throw new IllegalArgumentException(
            "entry %s of %s, %s, is not an element of %s".formatted(place, name, entry, field));
      }
      place++;
    }
  }

  /** Requires vectors of {@code width} elements each. */
  public static <E> void vectors(Field<E> field, List<List<E>> vectors, int width) {
    int number = 1;
    for (List<E> vector : vectors) {
      elements("vector " + number++, vector, width, field);
    }
  }

  /** Requires erasures that fit a word of n entries. */
  public static <E> void erasures(
      Field<E> field, int n, List<Integer> missing, List<E> values, List<List<E>> locations) {
    elements("the known values", values, values.size(), field);
    positions("a missing position", missing, n);
    int number = 1;
    for (List<E> location : locations) {
      String name = "known location " + number++;
      elements(name, location, n, field);
      inSubfield(name, location, field);
    }
  }

  /** Requires elements of a field to lie in its subfield. */
  public static <E> void inSubfield(String name, List<E> entries, Field<E> field) {
    int place = 1;
    for (E entry : entries) {
      if (!field.frobenius(entry, 1).equals(entry)) {
        String subfield = field instanceof NumberField ? "the fixed field" : "Q";
        if (field instanceof FiniteField finite) {
          subfield = "GF(" + finite.q() + ")";
        }
        throw new IllegalArgumentException(
            "entry %s of %s, %s, does not lie in %s".formatted(place, name, entry, subfield));
      }
      place++;
    }
  }
}
