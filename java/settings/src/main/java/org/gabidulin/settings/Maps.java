package org.gabidulin.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;
import org.jspecify.annotations.Nullable;

/** Lets a caller give maps, and hear refusals, where the command line has flags. */
final class Maps {
  private static final class Patterns {
    static final Pattern ADVICE = Pattern.compile(": give --[a-z-]+, or the JSON field \"\\w+\"");
    static final Pattern FLAG = Pattern.compile("(?<![\\w'-])--([a-z]+(?:-[a-z]+)*)");
    static final Pattern JOINT = Pattern.compile("-([a-z])");
  }

  private Maps() {}

  /** Returns the fields of a map, without those that are null. */
  static Fields fields(Map<String, ?> settings) {
    var values = new HashMap<String, Value>();
    settings.forEach((name, value) -> values.put(name, value(value)));
    return Fields.NONE.overriddenBy(new Fields(values));
  }

  static Value value(@Nullable Object given) {
    if (given instanceof Iterable<?> items) {
      var values = new ArrayList<Value>();
      items.forEach(item -> values.add(value(item)));
      return Value.of(values);
    }
    return given == null ? new Value.Missing() : new Value.Atom(given.toString().strip());
  }

  /** Runs a call whose refusal then says {@code listSize} in place of {@code --list-size}. */
  static <T> T withoutFlags(Supplier<T> call) {
    try {
      return call.get();
    } catch (IllegalArgumentException e) {
      String message = Patterns.ADVICE.matcher(String.valueOf(e.getMessage())).replaceAll("");
      throw new IllegalArgumentException(
          Patterns.FLAG.matcher(message).replaceAll(flag -> name(flag.group(1))), e);
    }
  }

  private static String name(String flag) {
    return Patterns.JOINT
        .matcher(flag)
        .replaceAll(joint -> joint.group(1).toUpperCase(Locale.ROOT));
  }
}
