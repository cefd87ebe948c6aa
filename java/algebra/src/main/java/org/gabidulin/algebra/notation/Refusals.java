package org.gabidulin.algebra.notation;

/** Words the refusals of text that is unfit or too long. */
public final class Refusals {
  private static final int QUOTED_LENGTH = 48;
  private static final int ENTRY_LENGTH = 1 << 16;

  private Refusals() {}

  /** Quotes a piece of input: shortened, and with nothing that a terminal would obey. */
  public static String quote(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  /** Hides whatever a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  /** Refuses more than some limit of what is named. */
  public static void checkLimit(long amount, int limit, String what) {
    if (amount > limit) {
      throw new IllegalArgumentException("past the limit of " + limit + " " + what);
    }
  }

  /** Refuses an entry that is too long, before any pattern is tried on it. */
  public static void checkEntry(int length) {
    checkLimit(length, ENTRY_LENGTH, "characters in an entry");
  }
}
