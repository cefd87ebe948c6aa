package org.gabidulin.settings.families;

import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.settings.values.Fields;

/** The settings that choose the core. */
public final class EngineSettings {
  /** The settings that {@link #batchOptions} reads. */
  public static final Set<String> NAMES =
      Set.of("engine", "isa", "threads", "constantTime", "variableTime", "symbolsPerBeat");

  private static final int MOST_THREADS = 1024;

  private EngineSettings() {}

  /** Returns the options that some settings ask for; by default, one thread. */
  public static BatchOptions batchOptions(Fields settings) {
    int threads = settings.integer("threads", 1);
    if (threads < 1 || threads > MOST_THREADS) {
      throw new IllegalArgumentException(
          "threads must be from 1 to %s, but is %s".formatted(MOST_THREADS, threads));
    }
    BatchOptions options =
        BatchOptions.defaults().withEngine(settings.choice("engine", Engine.AUTO));
    if (settings.has("isa")) {
      options = options.withIsa(settings.choice("isa", InstructionSet.PORTABLE));
    }
    if (settings.flag("constantTime")) {
      options = options.withConstantTime();
    }
    if (settings.flag("variableTime")) {
      if (settings.flag("constantTime")) {
        throw new IllegalArgumentException("give --constant-time or --variable-time, and not both");
      }
      options = options.withVariableTime();
    }
    if (settings.has("symbolsPerBeat")) {
      options = options.withSymbolsPerBeat(settings.integer("symbolsPerBeat"));
    }
    return threads == 1 ? options : options.withThreads(ForkJoinPool.commonPool(), threads);
  }
}
