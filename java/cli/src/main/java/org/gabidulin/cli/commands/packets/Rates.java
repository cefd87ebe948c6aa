package org.gabidulin.cli.commands.packets;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rates as users write them. */
final class Rates {
  private static final Pattern RATE =
      Pattern.compile("([0-9]*\\.?[0-9]+) ?([kmg]?)(bit|bit/s|bps)?");

  private Rates() {}

  /** A bare number is in Mbit/s. */
  static double bitsPerSecond(String rate) {
    Matcher parts = RATE.matcher(rate.toLowerCase(Locale.ROOT));
    if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
      throw new IllegalArgumentException(
          "--rate takes a positive rate such as 100, 500k or 1.5G, not " + rate);
    }
    double unit =
        switch (parts.group(2)) {
          case "k" -> 1e3;
          case "m" -> 1e6;
          case "g" -> 1e9;
          default -> parts.group(3) == null ? 1e6 : 1;
        };
    return Double.parseDouble(parts.group(1)) * unit;
  }
}
