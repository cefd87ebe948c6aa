package org.gabidulin.cli.commands.reports;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Locale;
import org.gabidulin.cli.commands.packets.PacketBench;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.CodeOptions;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.sim.Workload;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin bench}. */
@Command(
    name = "bench",
    description = "Time the batch decoder at the full error rank, and check its results.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  gabidulin bench --m 16 --n 16 --k 8 --seconds 1"})
public final class BenchCommand implements Subcommand {
  private static final double MOST_SECONDS = 3600;
  private static final long SLICE_NANOS = 10_000_000;

  /** The JIT needs some thousands of calls, whose time is not counted. */
  private static final double LEAST_WARM_UP_SECONDS = 0.3;

  /** The packet decoder has much more Java to compile. */
  private static final double PACKET_WARM_UP_SECONDS = 2;

  @Mixin private CodeOptions code = new CodeOptions();
  @Mixin private EngineOptions engine = new EngineOptions();
  @Mixin private FormatOption format = new FormatOption();
  @Mixin private PacketBench packets = new PacketBench();

  @Option(
      names = "--batch",
      paramLabel = "WORDS",
      description = "Words in a call. Default: about 1 MiB of them for each thread.")
  private @Nullable Integer batch;

  @Option(names = "--seconds", paramLabel = "S", description = "How long to measure. Default: 1.")
  private double seconds = 1;

  @Override
  public int run(Session session) throws IOException {
    if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
      throw new IllegalArgumentException(
          "seconds must be above 0 and at most 3600, not " + seconds);
    }
    if (packets.isAskedFor()) {
      Fields flags = code.fields(session).overriddenBy(engine.fields()).with("batch", batch);
      session.println(packets.run(flags, call -> measure(call, () -> {}, session), format.json()));
      return ExitStatus.DONE;
    }
    GabidulinCode gabidulin = code.plainCode(session);
    Fields settings = engine.fields();
    try (var decoder = BatchDecoder.open(gabidulin, EngineOptions.batchOptions(settings))) {
      int threads = settings.integer("threads", 1);
      int words = batch == null ? defaultBatch(decoder) * threads : batch;
      var workload = new Workload(gabidulin, words, gabidulin.radius(), 1);
      double nanos = measure(decoder, workload, session) / words;
      Json json =
          Json.of("engine", decoder.engine(words))
              .and("isa", decoder.isa(words))
              .and("nsPerWord", Math.round(nanos * 1000) / 1000.0)
              .and("batch", words)
              .and("threads", threads)
              .and("errorRank", gabidulin.radius());
      session.println(format.json() ? json.toString() : text(decoder, gabidulin, words, nanos));
    }
    return ExitStatus.DONE;
  }

  private static int defaultBatch(BatchDecoder decoder) {
    int words = Math.max(1024, Integer.highestOneBit((1 << 20) / decoder.wordBytes()));
    Engine serving = decoder.engine(words);
    return serving == Engine.REFERENCE || serving == Engine.RTL ? words / 256 : words;
  }

  /** Returns the nanoseconds of a call. What is checked was written while the clock ran. */
  private double measure(BatchDecoder decoder, Workload workload, Session session) {
    Runnable afterWarmUp =
        () -> {
          workload.verify();
          invert(workload.messages());
          invert(workload.ranks());
        };
    Runnable call = () -> decoder.decode(workload.words(), workload.messages(), workload.ranks());
    double nanos = measure(call, afterWarmUp, session);
    workload.verify();
    return nanos;
  }

  private double measure(Runnable call, Runnable afterWarmUp, Session session) {
    double least = packets.isAskedFor() ? PACKET_WARM_UP_SECONDS : LEAST_WARM_UP_SECONDS;
    double warmUp = Math.max(least, seconds / 4);
    try (Progress progress = session.progress("ms", (long) ((warmUp + seconds) * 1000))) {
      medianCall(call, warmUp, progress);
      afterWarmUp.run();
      return medianCall(call, seconds, progress);
    }
  }

  private static void invert(ByteBuffer buffer) {
    for (int i = 0; i < buffer.limit(); i++) {
      buffer.put(i, (byte) ~buffer.get(i));
    }
  }

  /** Takes the median over slices of time, each long enough to hide the cost of the clock. */
  private static double medianCall(Runnable call, double seconds, Progress progress) {
    var slices = new ArrayList<Double>();
    long calls = 1;
    for (long left = Math.max(1, (long) (seconds * 1e9)); left > 0; ) {
      long start = System.nanoTime();
      for (long i = 0; i < calls; i++) {
        call.run();
      }
      long elapsed = Math.max(1, System.nanoTime() - start);
      slices.add((double) elapsed / calls);
      calls = Math.max(1, calls * SLICE_NANOS / elapsed);
      left -= elapsed;
      progress.advance(elapsed / 1_000_000);
    }
    Collections.sort(slices);
    return slices.get(slices.size() / 2);
  }

  private static String text(BatchDecoder decoder, GabidulinCode code, int words, double nanos) {
    return String.format(
        Locale.ROOT,
        "%s on %s: %,.1f ns a word, %,.0f words/s, %.3g Gbit/s received (batch %d, error rank %d)",
        decoder.engine(words),
        decoder.isa(words),
        nanos,
        1e9 / nanos,
        code.n() * Math.log(code.field().order().doubleValue()) / Math.log(2) / nanos,
        words,
        code.radius());
  }
}
