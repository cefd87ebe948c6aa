package org.gabidulin.settings.families;

import java.math.BigInteger;
import java.util.OptionalInt;
import org.gabidulin.codes.list.ListDecoder;
import org.gabidulin.settings.values.Fields;

/** The settings of list decoding. */
public final class ListSettings {
  /** What messages call it. */
  public static final String NAME = "list decoding";

  private ListSettings() {}

  /** Returns the radius of the list, or nothing for the closest codewords. */
  public static OptionalInt radius(Fields settings) {
    int radius = settings.integer("radius", 0);
    if (settings.flag("closest") && settings.has("radius")) {
      throw new IllegalArgumentException(
          "--closest and a radius ask for different lists: give one");
    }
    if (radius < 0) {
      throw new IllegalArgumentException("the radius must not be negative, but is " + radius);
    }
    return settings.has("radius") ? OptionalInt.of(radius) : OptionalInt.empty();
  }

  /** Returns the most rows that a word's search may try. */
  public static long budget(Fields settings) {
    if (!settings.has("budget")) {
      return ListDecoder.DEFAULT_BUDGET;
    }
    BigInteger budget = settings.bigInteger("budget");
    if (budget.signum() < 0 || budget.bitLength() >= Long.SIZE) {
      throw new IllegalArgumentException("the budget must be from 0 to 2^63 - 1, but is " + budget);
    }
    return budget.longValue();
  }
}
