package org.gabidulin.settings.values;

import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.codes.lowrank.LowRankRecovery;

/** How much one line may hold. Input at all of these limits fits a 256 MiB heap. */
public final class Limits {
  /** The bytes of a line, or of a word or object that spans several. */
  public static final int LINE_BYTES = 1 << 24;

  /** The entries and lists of a line. */
  public static final int VALUES = 1 << 19;

  /** The depth of brackets. */
  public static final int NESTING = 32;

  private Limits() {}

  public static void checkValues(int count) {
    Refusals.checkLimit(count, VALUES, "entries in a line");
  }

  /** Leaves room for names beside a matrix of the greatest size. */
  public static void checkCells(int count) {
    Refusals.checkLimit(
        count - 16 * LowRankRecovery.MAX_SIDE, LowRankRecovery.MAX_ENTRIES, "entries in a matrix");
  }

  public static void checkNesting(int depth) {
    Refusals.checkLimit(depth, NESTING, "nested brackets");
  }
}
