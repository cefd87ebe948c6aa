package org.gabidulin.cli.text.input;

/** Words the errors in input. */
public final class Errors {
  private static final int QUOTED_LENGTH = 48;

  private Errors() {}

  /** Returns an error that says where another one arose. */
  public static IllegalArgumentException at(String place, IllegalArgumentException error) {
    return new IllegalArgumentException(place + ": " + error.getMessage(), error);
  }

  /** Quotes a piece of input: shortened, and with nothing that a terminal would obey. */
  public static String quote(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
