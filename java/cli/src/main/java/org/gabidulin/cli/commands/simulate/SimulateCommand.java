package org.gabidulin.cli.commands.simulate;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gabidulin.cli.commands.packets.PacketShape;
import org.gabidulin.cli.families.CodeOptions;
import org.gabidulin.cli.families.Families;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.OutputFile;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.Grid;
import org.gabidulin.sim.PacketExperiment;
import org.gabidulin.sim.Plan;
import org.gabidulin.sim.Plot;
import org.gabidulin.sim.Report;
import org.gabidulin.sim.ReportTable;
import org.gabidulin.sim.Simulation;
import org.gabidulin.sim.Subject;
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
      Shards.writeCsv(report, table.stream());
      table.commit();
    }
    try {
      if (image != null) {
        draw(report, image);
        session.commitSideOutputs();
      }
    } finally {
      if (!session.isStandardOutputTaken()) {
        (format.json() ? Shards.json(report) : ReportTable.lines(report)).forEach(session::println);
      }
    }
    return ExitStatus.DONE;
  }

  private Sweep simulate(Fields flags, Session session) throws InterruptedException {
    // This checks the number of threads, whichever experiment follows.
    EngineOptions.batchOptions(flags);
    int threads = flags.integer("threads", Runtime.getRuntime().availableProcessors());
    Grid grid = TrialOptions.grid(flags, "erasures", "knownValues");
    var simulations = new ArrayList<Simulation>();
    for (long i = 0; i < grid.size(); i++) {
      Fields at =
          flags
              .with("erasures", flags.has("erasures") ? grid.point(i).erasures() : null)
              .with("knownValues", flags.has("knownValues") ? grid.point(i).knownValues() : null);
      Experiment experiment = Progress.during(session, "the code", () -> experiment(at));
      Plan plan = TrialOptions.plan(at, experiment);
      simulations.add(
          new Simulation(experiment, i == 0 ? plan : plan.upTo(experiment.mostDamage())));
    }
    long work = simulations.stream().mapToLong(Simulation::work).sum();
    Subject subject = flags.flag("packets") ? Subject.PACKETS : Subject.WORDS;
    try (Progress progress = session.progress(subject.trials(), work)) {
      var reports = new ArrayList<Report>();
      for (Simulation simulation : simulations) {
        reports.add(simulation.run(threads, progress::advance));
      }
      return new Sweep(grid, reports);
    }
  }

  /** Refuses the flags that the experiment would ignore. */
  private static Experiment experiment(Fields flags) {
    Fields settings = flags.without(TrialOptions.NAMES);
    if (!flags.flag("packets")) {
      return Families.of(flags).experiment(settings);
    }
    Settings.refuseOthers(
        settings, Set.of("packets", "payload", "erasures", "n", "k", "q", "modulus"), "--packets");
    Integer payload = flags.has("payload") ? flags.integer("payload") : null;
    return new PacketExperiment(PacketShape.format(flags, payload), flags.integer("erasures", 0));
  }

  private Sweep merge(Fields flags, Session session) throws IOException {
    Settings.refuseOthers(flags, Set.of(), "--merge, whose files say what was simulated");
    return Sweep.merge(Shards.read(merge, session));
  }

  private void draw(Sweep report, OutputStream image) throws IOException {
    System.setProperty("java.awt.headless", "true");
    try {
      Plot.write(report, logarithmic, image);
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "this Java cannot draw: it needs its desktop libraries, fontconfig and a font", e);
    }
  }
}
