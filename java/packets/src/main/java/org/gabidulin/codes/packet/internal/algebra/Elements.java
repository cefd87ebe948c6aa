package org.gabidulin.codes.packet.internal.algebra;

import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;

/** A small matrix over the lanes' field, in a workspace. Each element's bytes lie together. */
final class Elements {
  private final Workspace workspace;
  private final LaneField field;
  private final int rowCount;
  private final int columnCount;
  private final int size;
  private final Rows rows;
  private final byte[] image;

  /** A matrix of zeros. */
  Elements(Workspace workspace, LaneField field, int rowCount, int columnCount) {
    this.workspace = workspace;
    this.field = field;
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    this.size = Workspace.padded(field.m());
    this.rows = workspace.zeros(rowCount, columnCount * size);
    this.image = LaneField.element(field.m());
  }

  int at(int row, int column) {
    return rows.at(row) + column * size;
  }

  /** A column's elements, as rows of m bytes. */
  Rows column(int column) {
    return new Rows(at(0, column), rows.stride());
  }

  /** Sets an entry to σ^power(u). */
  void put(int row, int column, byte[] u, int power) {
    workspace.putShort(
        at(row, column), power == 0 ? u : field.frobenius(u, power, image), 0, field.m());
  }

  /** Sets an entry that is zero to one. */
  void putOne(int row, int column) {
    workspace.put(at(row, column), 1);
  }

  boolean isZero(int row, int column) {
    return workspace.firstNonzero(at(row, column), field.m()) < 0;
  }

  /** Gauss–Jordan elimination on some leading columns. Returns each row's pivot, or -1. */
  int[] reduce(int columns) {
    return workspace.reduceElements(rows, rowCount, columns, columnCount, field.m());
  }
}
