package org.gabidulin.cli.commands.reports;

import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.batch.EngineStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gabidulin engines}. */
@Command(
    name = "engines",
    description = "List each engine and instruction set: usable here, or why not.",
    footer = {"", "Example:", "  gabidulin engines --format json"})
public final class EnginesCommand implements Subcommand {
  @Mixin private FormatOption format = new FormatOption();

  @Override
  public int run(Session session) {
    for (EngineStatus status : EngineStatus.all()) {
      session.println(format.json() ? json(status) : text(status));
    }
    return ExitStatus.DONE;
  }

  private static String json(EngineStatus status) {
    return Json.of("engine", status.engine())
        .and("isa", status.isa())
        .and("available", status.available())
        .and("reason", status.whyNot().orElse(null))
        .toString();
  }

  private static String text(EngineStatus status) {
    String verdict = status.whyNot().map(reason -> "unavailable: " + reason).orElse("available");
    return "%-10s %-9s %s".formatted(status.engine(), status.isa(), verdict);
  }
}
