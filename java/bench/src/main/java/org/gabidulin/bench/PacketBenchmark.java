package org.gabidulin.bench;

import java.util.concurrent.TimeUnit;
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

/** One generation of the default format: fully mixed packets in, one at a time, and data out. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class PacketBenchmark {
  /** What the network did to each generation. */
  @Param({"clean", "twoForged", "fourLost"})
  public String damage;

  private Traffic closing;
  private Traffic early;

  /** Makes the packets, and checks that they decode. */
  @Setup
  public void open() {
    closing = traffic(PacketOptions.defaults().withEarlyDelivery(false));
    early = traffic(PacketOptions.defaults());
  }

  private Traffic traffic(PacketOptions options) {
    PacketFormat format = PacketFormat.standard();
    return switch (damage) {
      case "clean" -> new Traffic(format, options, 0, 0);
      case "twoForged" -> new Traffic(format, options, 0, 2);
      case "fourLost" -> new Traffic(format, options, 4, 0);
      default -> throw new IllegalArgumentException("unknown damage: " + damage);
    };
  }

  /** The decoder gets all the packets that arrive, and then closes the generation. */
  @Benchmark
  public Outcome decode() {
    return closing.decodeNext();
  }

  /** It delivers as soon as 14 dimensions agree, and so has to solve for the other two. */
  @Benchmark
  public Outcome deliverEarly() {
    return early.decodeNext();
  }
}
