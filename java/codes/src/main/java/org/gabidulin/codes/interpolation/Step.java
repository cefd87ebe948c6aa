package org.gabidulin.codes.interpolation;

import java.util.List;

/**
 * What one point did to the rows.
 *
 * @param <E> the type of the field's elements
 * @param point the point (x_0, …, x_L)
 * @param discrepancies each row's value at the point before the step; for two rows, Γ and Δ
 * @param pivot the row whose degree grew, or {@link #NO_PIVOT}
 * @param rows the rows after the step
 */
public record Step<E>(List<E> point, List<E> discrepancies, int pivot, List<Row<E>> rows) {
  /** The pivot of a point that depends on earlier ones, so that every discrepancy is zero. */
  public static final int NO_PIVOT = -1;

  /** Copies the lists. */
  public Step {
    point = List.copyOf(point);
    discrepancies = List.copyOf(discrepancies);
    rows = List.copyOf(rows);
  }
}
