package org.gabidulin.cli.commands.reports;

import java.io.IOException;
import java.util.Locale;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.commands.packets.PacketBench;
import org.gabidulin.cli.families.CodeOptions;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.Flags;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.Code;
import org.gabidulin.settings.families.Families;
import org.gabidulin.settings.families.Family;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import org.gabidulin.sim.Timed;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin bench}. */
@Command(
    name = "bench",
    description = "Time the decoder, by default at the full error rank, and check its results.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  gabidulin bench --m 16 --n 16 --k 8 --seconds 1"})
public final class BenchCommand implements Subcommand {
  private static final double MOST_SECONDS = 3600;

  /** The JIT needs some thousands of calls, whose time is not counted. */
  private static final double LEAST_WARM_UP_SECONDS = 0.3;

  /** The packet decoder has much more Java to compile. */
  private static final double PACKET_WARM_UP_SECONDS = 2;

  @Mixin private CodeOptions code = new CodeOptions();
  @Mixin private EngineOptions engine = new EngineOptions();

  @Mixin
  private Flags load =
      new Flags(
          EngineOptions.CONSTANT_TIME,
          EngineOptions.VARIABLE_TIME,
          Setting.of("rank", "T", "Each error's rank. Default: the most that still decodes.")
              .as(Integer.class),
          Setting.of("erasures", "G", "Each word has G missing positions of its own.")
              .as(Integer.class),
          Setting.of("knownValues", "R", "Each word has R known values of its own.")
              .as(Integer.class),
          Setting.flag("ownPoints", "Each word has points of its own."));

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
    Fields flags =
        code.fields(session)
            .overriddenBy(engine.fields())
            .overriddenBy(load.fields())
            .with("batch", batch);
    if (packets.isAskedFor()) {
      session.println(packets.run(flags, call -> measure(call, () -> {}, session), format.json()));
      return ExitStatus.DONE;
    }
    flags = packets.withDamage(flags);
    Family<?, ?, ?> family = Families.of(flags);
    Timed timed = family.timed(flags);
    Code<?, ?> timedCode = family.code(flags);
    // What is checked was written while the clock ran.
    double nanos = measure(timed.call(), timed.check(), session) / timed.words();
    timed.check().run();
    Json json =
        Json.of("engine", timed.engine())
            .and("isa", timed.isa())
            .and("nsPerWord", Math.round(nanos * 1000) / 1000.0)
            .and("batch", timed.words())
            .and("threads", flags.integer("threads", 1))
            .and("errorRank", timed.errorRank())
            .and("failures", timed.failures());
    session.println(format.json() ? json.toString() : text(timed, timedCode, nanos));
    return ExitStatus.DONE;
  }

  private double measure(Runnable call, Runnable afterWarmUp, Session session) {
    double least = packets.isAskedFor() ? PACKET_WARM_UP_SECONDS : LEAST_WARM_UP_SECONDS;
    double warmUp = Math.max(least, seconds / 4);
    try (Progress progress = session.progress("ms", (long) ((warmUp + seconds) * 1000))) {
      Timed.medianNanos(call, warmUp, progress::advance);
      afterWarmUp.run();
      return Timed.medianNanos(call, seconds, progress::advance);
    }
  }

  private static String text(Timed timed, Code<?, ?> code, double nanos) {
    String bits =
        code.field() instanceof FiniteField field
            ? String.format(
                Locale.ROOT,
                ", %.3g Gbit/s received",
                code.n() * Math.log(field.order().doubleValue()) / Math.log(2) / nanos)
            : "";
    return String.format(
        Locale.ROOT,
        "%s on %s: %,.1f ns a word, %,.0f words/s%s (batch %d, error rank %d%s)",
        timed.engine(),
        timed.isa(),
        nanos,
        1e9 / nanos,
        bits,
        timed.words(),
        timed.errorRank(),
        timed.failures() == 0 ? "" : "; " + timed.failures() + " of the words fail");
  }
}
