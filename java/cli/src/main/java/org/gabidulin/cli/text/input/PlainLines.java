package org.gabidulin.cli.text.input;

import org.gabidulin.algebra.notation.PackedIntegers;

/** A short cut past the general reader, for lines that hold nothing but a word of integers. */
public interface PlainLines {
  /** The answer to a line that is left to the general reader. */
  int DECLINED = PackedIntegers.DECLINED;

  /**
   * Takes the line that begins at {@code from}, if it is plain, and returns the index after its
   * line feed. A zero byte follows the bytes that have been read, so no bound need be tested.
   */
  int take(byte[] bytes, int from);
}
