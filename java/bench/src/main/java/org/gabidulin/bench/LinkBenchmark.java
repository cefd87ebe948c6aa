package org.gabidulin.bench;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;
import org.gabidulin.codes.packet.link.Relay;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * A packet's cost at the network engine's receiver and relay, in a keyed one-way stream, which can
 * be recorded.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(StreamBenchmark.PACKETS)
public class LinkBenchmark {
  private static final long SPACING_NANOS = 500_000;
  private static final int MESSAGE_BYTES = 25_000;
  private static final InetSocketAddress NEIGHBOUR =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
  private static final LinkOptions OPTIONS =
      LinkOptions.defaults()
          .withKey(new byte[16])
          .withOneWay(true)
          .withRate(Double.POSITIVE_INFINITY);

  private final List<ByteBuffer> packets = new ArrayList<>();

  /** Makes the stream. Nothing is sent anywhere. */
  @Setup
  public void open() {
    var sender = new Endpoint(OPTIONS.withMaxDelay(Duration.ZERO), new Endpoint.Listener() {}, 0);
    Peer peer = sender.open(NEIGHBOUR, 0);
    PacketSink keep =
        (packet, to) -> packets.add(ByteBuffer.allocate(packet.remaining()).put(packet).flip());
    while (packets.size() < StreamBenchmark.PACKETS) {
      if (sender.isDrained()) {
        sender.send(peer, ByteBuffer.allocate(MESSAGE_BYTES), failure -> {}, 0);
      }
      sender.poll(keep, 0);
    }
  }

  /** A new endpoint takes the whole stream. */
  @Benchmark
  public void receiver(Blackhole sent) {
    var endpoint = new Endpoint(OPTIONS, new Endpoint.Listener() {}, 0);
    PacketSink sink = (packet, to) -> sent.consume(packet);
    for (int i = 0; i < StreamBenchmark.PACKETS; i++) {
      endpoint.accept(packets.get(i), NEIGHBOUR, i * SPACING_NANOS);
      endpoint.poll(sink, i * SPACING_NANOS);
    }
    if (endpoint.counts().generationsDelivered() == 0 || endpoint.counts().generationsLost() > 0) {
      throw new IllegalStateException("the receiver did not deliver the stream");
    }
  }

  /** A new relay recodes the whole stream. */
  @Benchmark
  public void relay(Blackhole sent) {
    var relay = new Relay(OPTIONS, List.of(NEIGHBOUR), (packet, to) -> sent.consume(packet));
    for (int i = 0; i < StreamBenchmark.PACKETS; i++) {
      relay.accept(packets.get(i), NEIGHBOUR, i * SPACING_NANOS);
      relay.poll(i * SPACING_NANOS);
    }
  }
}
