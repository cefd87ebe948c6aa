package org.gabidulin.cosim;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Says why Verilator refused some sources: their own errors, or what the harness misses in them.
 */
final class BuildFailure {
  private static final int MOST_ERRORS = 10;
  private static final Pattern WRONG_WIDTH =
      Pattern.compile(
          "(?m)^%Warning-WIDTH\\w*: cosim_top.v.*port connection '(\\w+)' expects (\\d+) bits.* generates (\\d+) bits");
  private static final Pattern NO_PORT = Pattern.compile("cosim_top.v.*Pin not found: '(\\w+)'");
  private static final Pattern NO_SIGNAL =
      Pattern.compile("cosim_top.v.*Can't find definition of (?:[\\w/]+: )?'(\\w+)");

  private BuildFailure() {}

  static boolean hasWrongPort(String output) {
    return WRONG_WIDTH.matcher(output).find();
  }

  static IOException of(String output, Rig rig) {
    String hint =
        rig.probed()
            ? "\nFor a core with other insides than the exported one's, give --ports-only."
            : "";
    return new IOException(cause(output) + hint);
  }

  private static String cause(String output) {
    List<String> ports = names(NO_PORT, output);
    List<String> signals = names(NO_SIGNAL, output);
    if (!ports.isEmpty()) {
      return "the sources lack the port "
          + String.join(", ", ports)
          + ", which these flags call for";
    }
    if (hasWrongPort(output)) {
      return WRONG_WIDTH
          .matcher(output)
          .results()
          .map(
              found ->
                  "the port %s has %s bits, but these flags call for %s"
                      .formatted(found.group(1), found.group(2), found.group(3)))
          .distinct()
          .collect(joining("; "));
    }
    if (!signals.isEmpty()) {
      return "the sources lack a signal that is probed: " + String.join(", ", signals);
    }
    List<String> errors = output.lines().filter(line -> line.startsWith("%Error")).toList();
    return "the sources do not build:\n"
        + (errors.isEmpty() ? output : errors.stream().limit(MOST_ERRORS).collect(joining("\n")));
  }

  private static List<String> names(Pattern pattern, String output) {
    return pattern.matcher(output).results().map(found -> found.group(1)).distinct().toList();
  }
}
