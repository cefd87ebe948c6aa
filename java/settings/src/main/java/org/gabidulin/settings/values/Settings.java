package org.gabidulin.settings.values;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Sees to it that no setting is given and then ignored. */
public final class Settings {
  /** Values that ask for nothing but what every family and mode does anyway. */
  private static final Map<String, List<String>> NEUTRAL =
      Map.of(
          "family", List.of("gabidulin"),
          "s", List.of("1"),
          "eta", List.of("0", "0x0"),
          "twist", List.of("0"),
          "engine", List.of("auto", "reference"),
          "isa", List.of("portable", "avx2", "avx512", "neon"),
          "threads", List.of("1"),
          "algorithm", List.of("interpolation"),
          "format", List.of("text", "json", "sage", "magma"));

  private Settings() {}

  /** Returns a set of names with some more. */
  public static Set<String> plus(Set<String> names, String... more) {
    var all = new HashSet<>(names);
    all.addAll(List.of(more));
    return Set.copyOf(all);
  }

  /** Refuses every setting that {@code user}, such as "list decoding", does not take. */
  public static void refuseOthers(Fields settings, Set<String> taken, String user) {
    for (String name : new TreeSet<>(settings.values().keySet())) {
      if (!taken.contains(name) && !isNeutral(settings, name)) {
        boolean byValue =
            NEUTRAL.containsKey(name) && settings.values().get(name) instanceof Value.Atom;
        String value = byValue ? " " + settings.read(name, Value::text).replaceAll("\\W", "?") : "";
        throw new IllegalArgumentException(
            Fields.flagOf(name) + value + " does not apply to " + user);
      }
    }
  }

  private static boolean isNeutral(Fields settings, String name) {
    for (String value : NEUTRAL.getOrDefault(name, List.of("false"))) {
      if (settings.is(name, value)) {
        return true;
      }
    }
    return name.equals("generator") || name.equals("subfieldGenerator");
  }
}
