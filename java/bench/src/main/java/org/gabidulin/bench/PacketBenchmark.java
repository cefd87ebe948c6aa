package org.gabidulin.bench;

import java.util.concurrent.TimeUnit;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.sim.channel.Traffic;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One generation: fully mixed packets in, one at a time, and data out. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class PacketBenchmark {
  /** The packets in a generation. */
  @Param("16")
  public int n;

  /** How many of them are data. */
  @Param("12")
  public int k;

  /** What the network did to each generation. */
  @Param({"clean", "two forged", "four lost", "crafted"})
  public String damage;

  /** Whether the decoder delivers as soon as enough agree, or waits for all and then closes. */
  @Param({"true", "false"})
  public boolean early;

  private Traffic traffic;

  /** Makes the packets, and checks that they decode. */
  @Setup
  public void open() {
    PacketFormat format = PacketFormat.of(Mixing.GF256_11D, n, k);
    PacketOptions options = PacketOptions.defaults().withEarlyDelivery(early);
    traffic =
        switch (damage) {
          case "clean" -> new Traffic(format, options, 0, 0);
          case "two forged" -> new Traffic(format, options, 0, 2);
          case "four forged" -> new Traffic(format, options, 0, 4);
          case "four lost" -> new Traffic(format, options, 4, 0);
          case "crafted" -> Traffic.crafted(format, options);
          default -> throw new IllegalArgumentException("unknown damage: " + damage);
        };
  }

  /** Decodes the next generation. */
  @Benchmark
  public Outcome decode() {
    return traffic.decodeNext();
  }
}
