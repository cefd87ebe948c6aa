package org.gabidulin.cli.commands.packets;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.settings.trials.PacketSettings;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Settings;
import org.gabidulin.sim.channel.Traffic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags and the work of {@code bench --packets}. */
public final class PacketBench {
  private static final Set<String> SETTINGS = Set.of("n", "k", "q", "modulus", "engine", "isa");

  @Option(
      names = "--packets",
      description = "Time the packet decoder instead, on fully mixed packets.")
  private boolean packets;

  @Option(
      names = "--payload",
      paramLabel = "BYTES",
      description = "With --packets: each payload's size.")
  private @Nullable Integer payload;

  @Option(
      names = "--inject",
      paramLabel = "T",
      description =
          "With --packets: forge T in each generation. With --family kk: add T dimensions.")
  private @Nullable Integer inject;

  @Option(
      names = "--lose",
      paramLabel = "L",
      description =
          "With --packets: lose L in each generation. With --family kk: lose L dimensions.")
  private @Nullable Integer lose;

  @Option(
      names = "--early",
      description = "With --packets: deliver as soon as enough agree, not at closing.")
  private boolean early;

  /**
   * Returns whether {@code --packets} was given, which {@code --payload} and {@code --early} need.
   */
  public boolean isAskedFor() {
    if (!packets && (payload != null || early)) {
      throw new IllegalArgumentException("--payload and --early need --packets");
    }
    return packets;
  }

  /**
   * Adds {@code --lose} and {@code --inject} to the settings of a code, whose family may take them.
   */
  public Fields withDamage(Fields settings) {
    if (settings.is("family", "kk")) {
      return settings.with("lose", lose).with("inject", inject);
    }
    if (Objects.requireNonNullElse(lose, 0) != 0 || Objects.requireNonNullElse(inject, 0) != 0) {
      throw new IllegalArgumentException("--inject and --lose need --packets or --family kk");
    }
    return settings;
  }

  /**
   * Measures, checks the results, and returns the line to print.
   *
   * @param timer gives the nanoseconds that a call takes
   */
  public String run(Fields settings, ToDoubleFunction<Runnable> timer, boolean json) {
    Settings.refuseOthers(settings, SETTINGS, "bench --packets");
    PacketFormat format = PacketSettings.format(settings, payload, PacketFormat.standard());
    PacketOptions options = options(settings);
    String engine = options.engineName();
    int lost = Objects.requireNonNullElse(lose, 0);
    int forged = Objects.requireNonNullElse(inject, 0);
    Traffic traffic = new Traffic(format, options, lost, forged);
    double nanos = timer.applyAsDouble(traffic::decodeNext);
    if (!traffic.decodesRightly()) {
      throw new IllegalStateException("the packet decoder gave a wrong result");
    }
    double gigabits = 8.0 * format.capacity() / nanos;
    return json
        ? Json.of("gbitPerSecond", Math.round(gigabits * 1e4) / 1e4)
            .and("nsPerGeneration", Math.round(nanos))
            .and("engine", engine)
            .and("payload", format.payloadSize())
            .toString()
        : String.format(
            Locale.ROOT,
            "packets on %s: %.3g Gbit/s of data, %,.0f ns a generation (n %d, k %d, payload %d, %d lost, %d forged)",
            engine,
            gigabits,
            nanos,
            format.n(),
            format.k(),
            format.payloadSize(),
            lost,
            forged);
  }

  private PacketOptions options(Fields settings) {
    PacketOptions options = PacketOptions.defaults().withEarlyDelivery(early);
    Engine engine = settings.choice("engine", Engine.AUTO);
    return settings.has("isa")
        ? options.withEngine(engine, settings.choice("isa", InstructionSet.PORTABLE))
        : options.withEngine(engine);
  }
}
