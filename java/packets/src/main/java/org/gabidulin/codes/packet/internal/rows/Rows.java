package org.gabidulin.codes.packet.internal.rows;

import java.nio.ByteBuffer;

/**
 * Where some rows lie in a {@link Workspace}.
 *
 * @param at the first row's offset
 * @param stride the distance from each row to the next, which may be negative
 */
public record Rows(int at, int stride) {
  /** The rows that a step names at an index of the memory. */
  static Rows read(ByteBuffer memory, int index) {
    return new Rows(memory.getInt(index), memory.getInt(index + Integer.BYTES));
  }

  /** Whether the first {@code count} rows, of {@code width} bytes, share a byte with a run. */
  boolean overlap(int count, int width, int start, int length) {
    for (int row = 0; row < count; row++) {
      if (Math.max(at(row), start) < Math.min(at(row) + width, start + length)) {
        return true;
      }
    }
    return false;
  }

  /** The offset of a row. */
  public int at(int row) {
    return at + row * stride;
  }

  /** The rows from this one on. */
  public Rows from(int row) {
    return new Rows(at(row), stride);
  }
}
