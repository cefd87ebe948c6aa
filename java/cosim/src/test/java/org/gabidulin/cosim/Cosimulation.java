package org.gabidulin.cosim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A repeatable {@link LockStep} run on a design.
 *
 * @param frames gives the same frames each time
 */
record Cosimulation(
    Design design,
    SortedMap<String, String> sources,
    Core core,
    long seed,
    Supplier<Stream<Frame>> frames) {
  /** The seed of every run, which {@code make cosim SEED=N} changes. */
  static final long SEED = Long.getLong("gabidulin.seed", 1);

  private static final int RECORDED_CLOCKS = 500;

  /** Returns a run on the frames of a {@link Stimulus}. */
  static Cosimulation seeded(Design design, Core core, int count) {
    return of(
        design, core, () -> Stream.generate(new Stimulus(design, core, SEED)::next).limit(count));
  }

  static Cosimulation of(Design design, Core core, Supplier<Stream<Frame>> frames) {
    return new Cosimulation(design, Verilator.sources(design), core, SEED, frames);
  }

  static Simulator simulator(Design design) throws IOException {
    return new Simulator(new Verilator(false).library(design, Verilator.sources(design)), design);
  }

  Cosimulation on(SortedMap<String, String> other) {
    return new Cosimulation(design, other, core, seed, frames);
  }

  /** Runs. After a mismatch, it runs again on a build with waveforms, to record the last clocks. */
  Coverage run() throws IOException {
    try (Simulator simulator = open(false)) {
      var lockStep = new LockStep(design, core, simulator, seed);
      try {
        return lockStep.run(frames.get());
      } catch (Mismatch mismatch) {
        throw new Mismatch(
            "the %s of %s, seed %d, clock %d, %s; waveform: %s"
                .formatted(
                    core,
                    design,
                    seed,
                    lockStep.clock(),
                    mismatch.getMessage(),
                    replay(lockStep.clock())));
      }
    }
  }

  /** Runs, without the second build that a waveform needs. */
  Coverage runOnce() throws IOException {
    try (Simulator simulator = open(false)) {
      return new LockStep(design, core, simulator, seed).run(frames.get());
    }
  }

  private Path replay(long lastClock) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "waveforms").toAbsolutePath());
    Path waveform = Files.createTempFile(folder, core + "-", ".vcd");
    try (Simulator simulator = open(true)) {
      var lockStep = new LockStep(design, core, simulator, seed);
      lockStep.before(Math.max(0, lastClock - RECORDED_CLOCKS), () -> record(simulator, waveform));
      lockStep.run(frames.get());
    } catch (Mismatch expected) {
      // The same mismatch ends the recording.
    }
    return waveform;
  }

  private static void record(Simulator simulator, Path waveform) {
    try {
      simulator.record(waveform);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Simulator open(boolean waveforms) throws IOException {
    return new Simulator(new Verilator(waveforms).library(design, sources), design);
  }
}
