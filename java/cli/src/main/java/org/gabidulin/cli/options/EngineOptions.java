package org.gabidulin.cli.options;

import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose the core. */
public final class EngineOptions {
  /** The settings that {@link #batchOptions} reads. */
  public static final Set<String> NAMES = Set.of("engine", "isa", "threads");

  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: auto.")
  private @Nullable Engine engine;

  @Option(
      names = "--isa",
      paramLabel = "NAME",
      description = "The widest instruction set to use: ${COMPLETION-CANDIDATES}.")
  private @Nullable InstructionSet isa;

  @Option(names = "--threads", paramLabel = "N", description = "Threads to split a batch over.")
  private @Nullable Integer threads;

  /** Returns the flags that were given. */
  public Fields fields() {
    return Fields.NONE.with("engine", engine).with("isa", isa).with("threads", threads);
  }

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
    return threads == 1 ? options : options.withThreads(ForkJoinPool.commonPool(), threads);
  }
}
