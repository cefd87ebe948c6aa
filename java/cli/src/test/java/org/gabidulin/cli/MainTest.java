package org.gabidulin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void everyCommandHasHelpWithAnExample() {
    String help = Run.of("", "--help").succeeds();
    List<String> commands =
        help.substring(help.indexOf("Commands:"), help.indexOf("Example:"))
            .lines()
            .filter(line -> line.matches("  [a-z].*"))
            .map(line -> line.strip().split(" ", 2)[0])
            .toList();
    assertTrue(commands.contains("decode"), help);
    for (String command : commands) {
      assertTrue(Run.of("", command + " --help").succeeds().contains("Example"), command);
    }
  }

  @Test
  void badUsageNamesItsCause() {
    Run.of("", "").isRefused("Usage");
    Run.of("", "decod").isRefused("decod", "Did you mean");
    Run.of("", "decode --nope").isRefused("--nope", "gabidulin decode --help");
    Run.of("", "decode --m 8 --k 4 no-such-file").isRefused("no-such-file");
  }

  @Test
  void decodesTheWordThatShowsTheSign() {
    assertEquals("5\n", Run.of("0 15 18\n", "decode --q 3 --m 3 --k 1").succeeds());
    assertEquals(
        "{\"codeword\":[\"5\",\"15\",\"23\"]}\n",
        Run.of("{\"q\":3,\"m\":3,\"message\":[5]}", "encode --m 8 --k 1 --format json").succeeds());
  }
}
