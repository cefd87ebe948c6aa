package org.gabidulin.cli.commands.simulate;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gabidulin.cli.families.CodeOptions;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.OutputFile;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.settings.trials.Simulations;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Settings;
import org.gabidulin.sim.ReportTable;
import org.gabidulin.sim.Sweep;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin simulate}. */
@Command(
    name = "simulate",
    description = "Count decoded, failed and miscorrected words for each error rank.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  gabidulin simulate --m 8 --k 4 --rank 0..8 --words 1e6 --plot ranks.png"
    })
public final class SimulateCommand implements Subcommand {
  @Mixin private TrialOptions trials = new TrialOptions();

  @Option(
      names = "--merge",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Simulate nothing, but add up the CSV or JSON files of all the shards.")
  private List<String> merge = new ArrayList<>();

  @Option(names = "--csv", paramLabel = "FILE", description = "Write the results as CSV too.")
  private @Nullable String csv;

  @Option(names = "--plot", paramLabel = "FILE.png", description = "Draw the results.")
  private @Nullable String plot;

  @Option(names = "--log", description = "Give the plot a logarithmic axis, for rare events.")
  private boolean logarithmic;

  @Mixin private FormatOption format = new FormatOption();
  @Mixin private CodeOptions code = new CodeOptions();
  @Mixin private EngineOptions engine = new EngineOptions();

  @Override
  public int run(Session session) throws IOException, InterruptedException {
    if (plot == null && logarithmic) {
      throw new IllegalArgumentException("--log applies only to a --plot");
    }
    if (plot != null && plot.matches("(?i).*\\.(svg|pdf|eps|jpe?g|gif|csv|json)")) {
      throw new IllegalArgumentException("a plot is a PNG image, so name it *.png, not " + plot);
    }
    Fields flags = code.fields(session).overriddenBy(engine.fields()).overriddenBy(trials.fields());
    // Opening the files first spares a long run whose results could not be kept.
    OutputFile table = csv == null ? null : session.create(csv, true);
    OutputStream image = plot == null ? null : session.createSideOutput(plot);
    Sweep report = merge.isEmpty() ? simulate(flags, session) : merge(flags, session);
    if (table != null) {
      ShardFiles.writeCsv(report, table.stream());
      table.commit();
    }
    try {
      if (image != null) {
        Simulations.draw(report, logarithmic, image);
        session.commitSideOutputs();
      }
    } finally {
      if (!session.isStandardOutputTaken()) {
        (format.json() ? ShardFiles.json(report) : ReportTable.lines(report))
            .forEach(session::println);
      }
    }
    return ExitStatus.DONE;
  }

  private Sweep simulate(Fields flags, Session session) throws InterruptedException {
    Simulations planned = Progress.during(session, "the code", () -> new Simulations(flags));
    try (Progress progress = session.progress(planned.unit(), planned.work())) {
      return planned.run(progress::advance);
    }
  }

  private Sweep merge(Fields flags, Session session) throws IOException {
    Settings.refuseOthers(flags, Set.of(), "--merge, whose files say what was simulated");
    return ShardFiles.merge(merge, session);
  }
}
