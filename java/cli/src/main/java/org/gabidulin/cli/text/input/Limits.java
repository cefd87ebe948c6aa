package org.gabidulin.cli.text.input;

import org.gabidulin.codes.lowrank.LowRankRecovery;

/** How much one line may hold. Input at all of these limits fits a 256 MiB heap. */
final class Limits {
  /** The bytes of a line, or of a word or object that spans several. */
  static final int LINE_BYTES = 1 << 24;

  /** The entries and lists of a line. */
  static final int VALUES = 1 << 19;

  /** The depth of brackets. */
  static final int NESTING = 32;

  /** The characters of an entry. */
  static final int ENTRY_LENGTH = 1 << 16;

  /** The digits of an integer in an element or a setting. */
  static final int DIGITS = 300;

  private Limits() {}

  static void check(long amount, int limit, String what) {
    if (amount > limit) {
      throw new IllegalArgumentException("past the limit of " + limit + " " + what);
    }
  }

  static void checkValues(int count) {
    check(count, VALUES, "entries in a line");
  }

  /** Leaves room for names beside a matrix of the greatest size. */
  static void checkCells(int count) {
    check(
        count - 16 * LowRankRecovery.MAX_SIDE, LowRankRecovery.MAX_ENTRIES, "entries in a matrix");
  }

  static void checkNesting(int depth) {
    check(depth, NESTING, "nested brackets");
  }

  static void checkEntry(int length) {
    check(length, ENTRY_LENGTH, "characters in an entry");
  }
}
