package org.gabidulin.bench;

import java.util.Locale;

/** What a timed call does. Damaged words have errors of the highest rank that decodes. */
public enum Task {
  ENCODE("encode"),
  DECODE("decode"),
  CLEAN("decode clean words"),
  MISSING("decode, two entries missing"),
  DAMAGE("damage"),
  RANK("rank"),
  SYNDROME("syndrome"),
  ERROR("decode a syndrome");

  /** What a table calls it. */
  public final String title;

  Task(String title) {
    this.title = title;
  }

  /** Returns the rank of the errors in its input. The first two entries are the missing ones. */
  public int rank(int radius) {
    return this == CLEAN || this == ENCODE ? 0 : this == MISSING ? radius - 1 : radius;
  }

  /** Returns the name that the programs in C and Python take. */
  public String argument() {
    return name().toLowerCase(Locale.ROOT);
  }
}
