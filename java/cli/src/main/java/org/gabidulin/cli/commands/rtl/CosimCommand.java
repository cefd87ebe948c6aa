package org.gabidulin.cli.commands.rtl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cosim.Cosimulation;
import org.gabidulin.cosim.Cosimulation.Outcome;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin cosim}. */
@Command(
    name = "cosim",
    description = "Check a Verilog decoder and encoder against the Java model, step by step.",
    footer = {
      "",
      "It needs verilator and c++ on the PATH. A mismatch exits with status 1.",
      "",
      "Example:",
      "  gabidulin rtl --m 8 --k 4 --out core    # then change core/rtl",
      "  gabidulin cosim --m 8 --k 4 --rtl core"
    })
public final class CosimCommand implements Subcommand {
  @Mixin private CoreFlags cores = new CoreFlags();
  @Mixin private FormatOption format = new FormatOption();

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "The frames to send through each core. Default: 2000.")
  private long frames = 2000;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Chooses the words, the stalls and the resets. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--rtl",
      paramLabel = "DIR",
      description = "Check the .v and .sv files in DIR/rtl, or else DIR, in place of our own.")
  private @Nullable Path sources;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "With --rtl: the modules are NAME_decoder and NAME_encoder.")
  private @Nullable String name;

  @Option(
      names = "--top",
      paramLabel = "MODULE",
      description = "With --rtl: the decoder. Default: the one module that ends in _decoder.")
  private @Nullable String top;

  @Option(names = "--ports-only", description = "Watch only the AXI4-Stream ports, not the steps.")
  private boolean portsOnly;

  @Option(names = "--cover", description = "Exit with status 1 unless every case was met.")
  private boolean cover;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for a mismatch's waveform. Default: the current one.")
  private Path waveforms = Path.of("");

  @Override
  public int run(Session session) throws IOException {
    if (top != null && (sources == null || name != null)) {
      throw new IllegalArgumentException("--top needs --rtl, and takes the place of --name");
    }
    String decoder = name == null ? top : name + "_decoder";
    var cosimulation =
        Cosimulation.of(
            cores.code(session), cores.options(), sources, decoder, portsOnly, frames, seed);
    List<Outcome> outcomes;
    try (Progress progress = session.progress("cosim", cosimulation.totalFrames())) {
      outcomes = cosimulation.run(() -> progress.advance(1));
    }
    boolean passed = true;
    for (Outcome outcome : outcomes) {
      List<String> unmet =
          outcome.counts().entrySet().stream()
              .filter(count -> count.getValue() == 0)
              .map(Map.Entry::getKey)
              .toList();
      if (outcome.mismatch().isPresent()) {
        printMismatch(session, outcome, waveform(session, cosimulation, outcome));
        return ExitStatus.UNDECODABLE;
      }
      printMatch(session, outcome);
      if (!unmet.isEmpty()) {
        session.note(outcome.module() + " never met these cases: " + String.join("; ", unmet));
        passed &= !cover;
      }
    }
    return passed ? ExitStatus.DONE : ExitStatus.UNDECODABLE;
  }

  /** The mismatch is the result, whether or not a waveform can be written. */
  private @Nullable String waveform(Session session, Cosimulation cosimulation, Outcome outcome) {
    try {
      return cosimulation.waveform(outcome, waveforms).toString();
    } catch (IOException e) {
      session.note("cannot write a waveform; choose a folder with --out: " + e.getMessage());
      return null;
    }
  }

  private void printMismatch(Session session, Outcome outcome, @Nullable String waveform) {
    String mismatch = outcome.mismatch().orElseThrow();
    if (format.json()) {
      session.println(
          json(outcome, "mismatch")
              .and("clock", outcome.clock())
              .and("mismatch", mismatch)
              .and("waveform", waveform)
              .toString());
      return;
    }
    session.println(outcome.module() + ": MISMATCH on clock " + outcome.clock() + ", seed " + seed);
    session.println("  " + mismatch);
    if (waveform != null) {
      session.println("  waveform: " + waveform);
    }
  }

  private void printMatch(Session session, Outcome outcome) {
    int latency = outcome.latency().orElseThrow();
    if (format.json()) {
      Json counts = Json.of(new LinkedHashMap<String, Object>(outcome.counts()));
      session.println(
          json(outcome, "match").and("latency", latency).and("cases", counts).toString());
      return;
    }
    session.println(outcome.module() + ": matches the model, latency " + latency + " clocks");
    outcome
        .counts()
        .forEach(
            (label, count) ->
                session.println(String.format(Locale.ROOT, "  %-32s%10d", label, count)));
  }

  private Json json(Outcome outcome, String status) {
    return Json.of("module", outcome.module()).and("status", status).and("seed", seed);
  }
}
