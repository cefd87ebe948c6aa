package org.gabidulin.settings.trials;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.settings.families.EngineSettings;
import org.gabidulin.settings.families.Families;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Settings;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.Grid;
import org.gabidulin.sim.PacketExperiment;
import org.gabidulin.sim.Plan;
import org.gabidulin.sim.Plot;
import org.gabidulin.sim.Report;
import org.gabidulin.sim.Simulation;
import org.gabidulin.sim.Subject;
import org.gabidulin.sim.Sweep;

/** The simulations that some settings ask for: one for each point of their grid of erasures. */
public final class Simulations {
  private final int threads;
  private final Grid grid;
  private final Subject subject;
  private final List<Simulation> simulations = new ArrayList<>();

  /** Takes the settings of the code, the engine and the trials. */
  public Simulations(Fields flags) {
    // This checks the number of threads, whichever experiment follows.
    EngineSettings.batchOptions(flags);
    threads = flags.integer("threads", Runtime.getRuntime().availableProcessors());
    grid = TrialSettings.grid(flags, "erasures", "knownValues");
    subject = flags.flag("packets") ? Subject.PACKETS : Subject.WORDS;
    for (long i = 0; i < grid.size(); i++) {
      Fields at =
          flags
              .with("erasures", flags.has("erasures") ? grid.point(i).erasures() : null)
              .with("knownValues", flags.has("knownValues") ? grid.point(i).knownValues() : null);
      Experiment experiment = experiment(at);
      Plan plan = TrialSettings.plan(at, experiment);
      simulations.add(
          new Simulation(experiment, i == 0 ? plan : plan.upTo(experiment.mostDamage())));
    }
  }

  /** Refuses the flags that the experiment would ignore. */
  private static Experiment experiment(Fields flags) {
    Fields settings = flags.without(TrialSettings.NAMES);
    if (!flags.flag("packets")) {
      return Families.of(flags).experiment(settings);
    }
    Settings.refuseOthers(
        settings, Set.of("packets", "payload", "erasures", "n", "k", "q", "modulus"), "--packets");
    Integer payload = flags.has("payload") ? flags.integer("payload") : null;
    return new PacketExperiment(
        PacketSettings.format(flags, payload, PacketFormat.standard()),
        flags.integer("erasures", 0));
  }

  /** Returns what is counted: "words" or "generations". */
  public String unit() {
    return subject.trials();
  }

  /** Returns the number of trials that {@link #run} reports as progress. */
  public long work() {
    return simulations.stream().mapToLong(Simulation::work).sum();
  }

  /** Runs them, on threads that each tell of the trials that they have done. */
  public Sweep run(LongConsumer progress) throws InterruptedException {
    var reports = new ArrayList<Report>();
    for (Simulation simulation : simulations) {
      reports.add(simulation.run(threads, progress));
    }
    return new Sweep(grid, reports);
  }

  /** Writes results as a PNG image. */
  public static void draw(Sweep report, boolean logarithmic, OutputStream image)
      throws IOException {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      Plot.write(report, logarithmic, image);
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "this Java cannot draw: it needs its desktop libraries, fontconfig and a font", e);
    }
  }
}
