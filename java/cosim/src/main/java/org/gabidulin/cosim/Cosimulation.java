package org.gabidulin.cosim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.jspecify.annotations.Nullable;

/** Checks a decoder and its encoder against the Java models, under seeded stalls and resets. */
public final class Cosimulation {
  private static final int RECORDED_CLOCKS = 500;

  /**
   * What became of one core.
   *
   * @param module the core's module
   * @param counts how often the run met each case that such a core can meet, by its label
   * @param latency the clocks from a frame's last beat to its answer, once they were measured
   * @param mismatch the first difference from the model, if there was one
   * @param clock the clock of that difference
   */
  public record Outcome(
      String module,
      Map<String, Long> counts,
      OptionalInt latency,
      Optional<String> mismatch,
      long clock) {}

  private final Rig rig;
  private final boolean ours;
  private final long frames;
  private final long seed;

  Cosimulation(Rig rig, boolean ours, long frames, long seed) {
    if (frames < 1) {
      throw new IllegalArgumentException("the frames must be at least 1, but are " + frames);
    }
    this.rig = rig;
    this.ours = ours;
    this.frames = frames;
    this.seed = seed;
  }

  /**
   * Prepares a run of so many frames through each core.
   *
   * @param folder the user's own sources, or null for those that {@link VerilogExport} gives
   * @param top the decoder's module in that folder, or null if it holds only one
   * @param portsOnly whether to leave the steps inside the decoder alone
   * @throws IllegalArgumentException if no core can serve the code, or the folder has no decoder
   */
  public static Cosimulation of(
      GabidulinCode code,
      CoreOptions options,
      @Nullable Path folder,
      @Nullable String top,
      boolean portsOnly,
      long frames,
      long seed)
      throws IOException {
    var design = new Design(code, options);
    Sources sources = folder == null ? Sources.of(design) : Sources.read(folder, top);
    return new Cosimulation(new Rig(design, sources, !portsOnly), folder == null, frames, seed);
  }

  /** Returns the frames of a whole run. */
  public long totalFrames() {
    return frames * rig.sources().cores().size();
  }

  /**
   * Checks each core in turn, up to the first mismatch, which is then in the last outcome.
   *
   * @param sent runs as each frame is sent
   * @throws IOException if the tools are absent or the sources do not build
   */
  public List<Outcome> run(Runnable sent) throws IOException {
    var outcomes = new ArrayList<Outcome>();
    for (Core core : rig.sources().cores()) {
      try (Simulator simulator = rig.open(false)) {
        Outcome outcome = check(core, new LockStep(rig, core, simulator, seed), sent);
        outcomes.add(outcome);
        if (outcome.mismatch().isPresent()) {
          break;
        }
      }
    }
    return outcomes;
  }

  private Outcome check(Core core, LockStep lockStep, Runnable sent) {
    Design design = rig.design();
    OptionalInt latency = OptionalInt.empty();
    Optional<String> mismatch = Optional.empty();
    try {
      Stream<Frame> all = Stimulus.frames(design, core, seed).limit(frames);
      lockStep.run(all.peek(frame -> sent.run()));
      latency = OptionalInt.of(lockStep.latency());
      if (ours) {
        Mismatch.check("without stalls", "latency", core.latency(design), latency.getAsInt());
      }
    } catch (Mismatch found) {
      mismatch = Optional.of(String.valueOf(found.getMessage()));
    }
    return new Outcome(
        module(core), lockStep.coverage().counts(rig, core), latency, mismatch, lockStep.clock());
  }

  private String module(Core core) {
    return core == Core.DECODER ? rig.sources().decoder() : rig.sources().encoder().orElseThrow();
  }

  /**
   * Runs a core again, up to its mismatch, and records the last clocks in a new file of a folder.
   */
  public Path waveform(Outcome failed, Path folder) throws IOException {
    Core core = failed.module().equals(module(Core.DECODER)) ? Core.DECODER : Core.ENCODER;
    try (Simulator simulator = rig.open(true)) {
      Path waveform =
          Files.createTempFile(Files.createDirectories(folder), failed.module() + "-", ".vcd");
      var lockStep = new LockStep(rig, core, simulator, seed);
      lockStep.before(
          Math.max(0, failed.clock() - RECORDED_CLOCKS), () -> record(simulator, waveform));
      check(core, lockStep, () -> {});
      return waveform;
    }
  }

  private static void record(Simulator simulator, Path waveform) {
    try {
      simulator.record(waveform);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
