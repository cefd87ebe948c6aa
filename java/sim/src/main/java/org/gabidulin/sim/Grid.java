package org.gabidulin.sim;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The erasures that a simulation sweeps: every pair of a number of erasures and of known values.
 *
 * @param erasures the missing positions, or the dimensions or packets lost
 * @param knownValues the known values
 */
public record Grid(Range erasures, Range knownValues) {
  /** The grid of a simulation that sweeps only the damage. */
  public static final Grid SINGLE = new Grid(new Range(0, 0), new Range(0, 0));

  /** The numbers from one to another, with both. */
  public record Range(int first, int last) {
    /** Checks that there are some. */
    public Range {
      if (first < 0 || first > last) {
        throw new IllegalArgumentException("the range %s..%s is empty".formatted(first, last));
      }
    }

    long size() {
      return last - first + 1L;
    }

    @Override
    public String toString() {
      return first + ".." + last;
    }
  }

  /** One pair. */
  public record Point(int erasures, int knownValues) {}

  /** Returns the number of points. */
  public long size() {
    return erasures.size() * knownValues.size();
  }

  /** Returns a point by its place, in ascending order of erasures and then of known values. */
  public Point point(long index) {
    return new Point(
        erasures.first + (int) (index / knownValues.size()),
        knownValues.first + (int) (index % knownValues.size()));
  }

  /** Returns the coordinates of a point that vary, by the names of their fields. */
  Map<String, Object> varying(long index) {
    var fields = new LinkedHashMap<String, Object>();
    if (erasures.size() > 1) {
      fields.put("erasures", point(index).erasures);
    }
    if (knownValues.size() > 1) {
      fields.put("knownValues", point(index).knownValues);
    }
    return fields;
  }
}
