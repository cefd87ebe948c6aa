package org.gabidulin.settings.values;

import org.gabidulin.algebra.notation.Refusals;

/** Words the errors in input. */
public final class Errors {
  private Errors() {}

  /** Returns an error that says where another one arose. */
  public static IllegalArgumentException at(String place, IllegalArgumentException error) {
    return new IllegalArgumentException(place + ": " + error.getMessage(), error);
  }

  /** Quotes a piece of input, as {@link Refusals#quote} does. */
  public static String quote(String text) {
    return Refusals.quote(text);
  }
}
