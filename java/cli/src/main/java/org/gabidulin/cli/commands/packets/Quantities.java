package org.gabidulin.cli.commands.packets;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times and rates as users write them: a number, and a unit unless it is the flag's own. */
final class Quantities {
  private static final Pattern QUANTITY =
      Pattern.compile("([0-9]*\\.?[0-9]+(?:e[-+]?[0-9]+)?) ?([a-z/]*)");
  private static final Map<String, Double> NANOSECONDS =
      Map.of("ms", 1e6, "s", 1e9, "m", 6e10, "min", 6e10, "h", 3.6e12);
  private static final Map<String, Double> PREFIXES = Map.of("k", 1e3, "m", 1e6, "g", 1e9);

  private Quantities() {}

  /** A time above zero. */
  static Duration seconds(String flag, String text) {
    Duration time = time(flag, text, "s");
    if (time.isZero()) {
      throw new IllegalArgumentException(flag + " must be a positive number of seconds");
    }
    return time;
  }

  static Duration milliseconds(String flag, String text) {
    return time(flag, text, "ms");
  }

  private static Duration time(String flag, String text, String usual) {
    double nanos = value(text, unit -> NANOSECONDS.get(unit.isEmpty() ? usual : unit));
    if (!(nanos <= Integer.MAX_VALUE * 1e9)) {
      throw new IllegalArgumentException(
          "%s takes a time such as 5 (in %s), 2.5ms or 0.1s, below 2^31 seconds, not %s"
              .formatted(flag, usual, text));
    }
    return Duration.ofNanos((long) Math.ceil(nanos));
  }

  /** A bare number is in Mbit/s. */
  static double bitsPerSecond(String text) {
    double rate =
        value(
            text,
            unit -> {
              String prefix = unit.replaceFirst("(bit|bit/s|bps)$", "");
              return prefix.isEmpty()
                  ? Double.valueOf(unit.isEmpty() ? 1e6 : 1)
                  : PREFIXES.get(prefix);
            });
    if (!(rate > 0)) {
      throw new IllegalArgumentException(
          "--rate takes a positive rate such as 100, 500k or 1.5G, not " + text);
    }
    return rate;
  }

  /** Not a number unless the text is a quantity in a known unit. */
  private static double value(String text, Function<String, @Nullable Double> units) {
    Matcher parts = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
    Double unit = parts.matches() ? units.apply(parts.group(2)) : null;
    return unit == null ? Double.NaN : Double.parseDouble(parts.group(1)) * unit;
  }
}
