package org.gabidulin.codes.packet.internal.algebra;

import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;

/**
 * A matrix over the lanes' field, in a workspace. A row is m planes, one after the other; plane p
 * holds the coefficient of x^p in each lane. A payload is such a row.
 *
 * <p>There is room in front of each row, which {@link #wrap} fills with a times the row. Then x^i
 * times the row is simply the bytes that start i planes before it.
 */
final class Planes {
  private final Workspace workspace;
  private final LaneField field;
  private final int lanes;
  private final Rows rows;

  /** The bytes a and 1, each a matrix of one entry. */
  private final Rows constants;

  /** A matrix full of rubbish. */
  Planes(Workspace workspace, LaneField field, int rowCount, int lanes) {
    this.workspace = workspace;
    this.field = field;
    this.lanes = lanes;
    this.constants = new Rows(workspace.rowOf((byte) field.a(), (byte) 1).at(), 1);
    int half = Workspace.padded(field.m() * lanes);
    Rows whole = workspace.allocate(rowCount, 2 * half);
    this.rows = new Rows(whole.at() + half, whole.stride());
  }

  Rows rows() {
    return rows;
  }

  /** The bytes in a row. */
  int size() {
    return field.m() * lanes;
  }

  /** Reads a row's entry in a lane into an array, and returns that. */
  byte[] element(int row, int lane, byte[] element) {
    workspace.gather(rows.at(row) + lane, lanes, element, 0, field.m());
    return element;
  }

  /** Makes the marks nonzero for each lane in which the row is not zero. */
  void markNonzeroLanes(int row, byte[] marks) {
    byte[] plane = new byte[lanes];
    for (int p = 0; p < field.m(); p++) {
      workspace.get(rows.at(row) + p * lanes, plane, 0, lanes);
      for (int lane = 0; lane < plane.length; lane++) {
        marks[lane] |= plane[lane];
      }
    }
  }

  /** A lane in which the row is not zero, or -1. */
  int nonzeroLane(int row) {
    int index = workspace.firstNonzero(rows.at(row), size());
    return index < 0 ? -1 : index % lanes;
  }

  /** Makes the row's products with x^0 to x^power readable, and returns the last one's place. */
  int wrap(int row, int power) {
    int length = Workspace.padded(power * lanes);
    Rows front = new Rows(rows.at(row) - length, 0);
    workspace.multiply(front, constants, new Rows(front.at() + size(), 0), 1, 1, length);
    return rows.at(row) - power * lanes;
  }

  /** The rows x^i × row i, for i below the count. */
  Rows skewed(int count) {
    for (int i = 1; i < count; i++) {
      wrap(i, i);
    }
    return new Rows(rows.at(), rows.stride() - lanes);
  }

  /** The rows x^i × the row, for i below m. A matrix of elements times these is a product. */
  Rows shiftsOf(int row) {
    wrap(row, field.m() - 1);
    return new Rows(rows.at(row), -lanes);
  }

  /** Adds another matrix's row to a row. */
  void add(int row, Rows other) {
    workspace.multiplyAdd(rows.from(row), constants.from(1), other, 1, 1, size());
  }
}
