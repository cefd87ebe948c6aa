package org.gabidulin.cli.commands.reports;

import java.util.Optional;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.batch.EngineStatus;
import org.gabidulin.codes.internal.engine.EngineProvider;
import org.gabidulin.codes.internal.engine.Kernels;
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
      session.println(line(status.engine().toString(), status.isa().toString(), status.whyNot()));
    }
    for (EngineProvider.FaultyRows rows : Kernels.faultyRows()) {
      session.println(line("rows", rows.path(), Optional.of(rows.reason())));
    }
    return ExitStatus.DONE;
  }

  private String line(String engine, String isa, Optional<String> whyNot) {
    if (format.json()) {
      return Json.of("engine", engine)
          .and("isa", isa)
          .and("available", whyNot.isEmpty())
          .and("reason", whyNot.orElse(null))
          .toString();
    }
    String verdict = whyNot.map(reason -> "unavailable: " + reason).orElse("available");
    return "%-10s %-9s %s".formatted(engine, isa, verdict);
  }
}
