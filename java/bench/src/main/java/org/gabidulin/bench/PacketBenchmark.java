package org.gabidulin.bench;

import java.util.concurrent.TimeUnit;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.channel.Traffic;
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

  private Traffic traffic;

  /** Makes the packets, and checks that they decode. */
  @Setup
  public void open() {
    traffic =
        switch (damage) {
          case "clean" -> traffic(0, 0);
          case "twoForged" -> traffic(0, 2);
          case "fourLost" -> traffic(4, 0);
          default -> throw new IllegalArgumentException("unknown damage: " + damage);
        };
  }

  private static Traffic traffic(int lose, int inject) {
    return new Traffic(PacketFormat.standard(), PacketOptions.defaults(), lose, inject);
  }

  /** The decoding, with the headers' and the data's checksums. */
  @Benchmark
  public Outcome decode() {
    return traffic.decodeNext();
  }
}
