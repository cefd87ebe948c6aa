package org.gabidulin.bench;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.PacketDecoder;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;
import org.gabidulin.sim.channel.Channel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** A packet's cost at a receiver and at a relay, in a fully mixed stream of the default format. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(StreamBenchmark.PACKETS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class StreamBenchmark {
  static final int PACKETS = 8192;

  /** Whether the buffers that are handed out are only lent. */
  @Param({"true", "false"})
  public boolean lent;

  private final List<ByteBuffer> packets = new ArrayList<>();
  private PacketOptions options;

  /** Makes the stream. A relay has room for few generations, so that it soon forgets the first. */
  @Setup
  public void open() {
    options = PacketOptions.defaults().withLentBuffers(lent).withLimits(16, 1 << 20);
    PacketFormat format = PacketFormat.standard();
    PacketEncoder encoder = new PacketEncoder(format);
    Channel channel = new Channel(true, 0, 0);
    SplittableRandom random = new SplittableRandom(1);
    byte[] data = new byte[format.capacity()];
    while (packets.size() < PACKETS) {
      random.nextBytes(data);
      EncodedGeneration generation = encoder.encode(ByteBuffer.wrap(data), false);
      List<byte[]> sent = Stream.generate(generation::next).limit(format.n()).toList();
      channel.transmit(format, sent, random).forEach(sum -> packets.add(ByteBuffer.wrap(sum)));
    }
  }

  /** A new decoder takes the whole stream. */
  @Benchmark
  public void receiver(Blackhole outcomes) {
    packets.forEach(new PacketDecoder(options, outcomes::consume)::accept);
  }

  /** A new relay recodes the whole stream. */
  @Benchmark
  public void relay(Blackhole forwarded) {
    packets.forEach(new Recoder(options, forwarded::consume)::accept);
  }
}
