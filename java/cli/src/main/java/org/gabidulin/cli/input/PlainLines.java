package org.gabidulin.cli.input;

/** A short cut past the general reader, for lines that hold nothing but a word of integers. */
public interface PlainLines {
  /** The answer to a line that is left to the general reader. */
  int DECLINED = -1;

  /**
   * Takes the line that begins at {@code from}, if it is plain and its line feed lies before {@code
   * limit}, and returns the index after that.
   */
  int take(byte[] bytes, int from, int limit);
}
