package org.gabidulin.bench;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One generation at a sender and at a relay. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class CodingBenchmark {
  /** The packets in a generation. */
  @Param("16")
  public int n;

  /** How many of them are data. */
  @Param("12")
  public int k;

  private PacketEncoder encoder;
  private Recoder recoder;
  private ByteBuffer data;
  private ByteBuffer packet;
  private List<ByteBuffer> mixed;

  /** Makes the data, and n random combinations of its packets. */
  @Setup
  public void open() {
    PacketFormat format = PacketFormat.of(Mixing.GF256_11D, n, k);
    PacketOptions options = PacketOptions.defaults().withLentBuffers(true).withSeed(1);
    encoder = new PacketEncoder(format, options);
    packet = ByteBuffer.allocate(format.packetSize());
    recoder = new Recoder(options, sent -> {});
    data = ByteBuffer.allocate(format.capacity());
    new SplittableRandom(1).nextBytes(data.array());
    EncodedGeneration generation = encoder.encode(data, false);
    mixed =
        Stream.generate(generation::next).limit(2L * n).toList().subList(n, 2 * n).stream()
            .map(ByteBuffer::wrap)
            .toList();
    if (!mixed.stream().allMatch(recoder::accept)) {
      throw new IllegalStateException("the relay dropped a packet");
    }
    recoder.finish();
  }

  /** Turns the data into its n packets. */
  @Benchmark
  public void encode() {
    EncodedGeneration generation = encoder.encode(data.clear(), false);
    for (int i = 0; i < n; i++) {
      generation.next(packet.clear());
    }
  }

  /** Answers each of n packets with a new combination of those so far. */
  @Benchmark
  public void recode() {
    mixed.forEach(recoder::accept);
    recoder.finish();
  }
}
