package org.gabidulin.codes.packet.rows;

/**
 * Where some rows lie in a {@link Workspace}.
 *
 * @param at the first row's offset
 * @param stride the distance from each row to the next, which may be negative
 */
public record Rows(int at, int stride) {
  /** The offset of a row. */
  public int at(int row) {
    return at + row * stride;
  }

  /** The rows from this one on. */
  public Rows from(int row) {
    return new Rows(at(row), stride);
  }
}
