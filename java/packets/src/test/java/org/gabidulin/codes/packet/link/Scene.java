package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gabidulin.codes.packet.link.Network.Host;

/** A sender and a receiver with real paths between them, as a tunnel or a transfer uses them. */
final class Scene {
  static final LinkOptions KEYED = LinkOptions.defaults().withKey(new byte[16]).withOrdered(false);
  static final LinkOptions RELIABLE = KEYED.withReliable(true);

  /** What became of a stream after its first four seconds. */
  record Figures(double delivered, double millis, double wire) {}

  final Network network;
  final Host sender;
  final Host receiver;
  final List<InetSocketAddress> ways = new ArrayList<>();
  final List<Bottleneck> links = new ArrayList<>();

  /** The datagrams that were dropped at the entrance. */
  int refused;

  Scene(long seed, LinkOptions options) {
    this(new Network(seed), options);
  }

  Scene(Network network, LinkOptions options) {
    this.network = network;
    sender = network.host(options);
    receiver = network.host(options);
  }

  /** Adds a direct path, and returns its two directions. */
  List<Bottleneck> path(double megabits, double roundTripMillis, double queueMillis) {
    return path(
        List.of(
            new Bottleneck(megabits, roundTripMillis, queueMillis),
            new Bottleneck(megabits, roundTripMillis, queueMillis)));
  }

  List<Bottleneck> path(List<Bottleneck> both) {
    var wire = network.wire(sender.address, receiver.address);
    network.join(sender.address, wire.address, both.get(0));
    network.join(wire.address, sender.address, both.get(1));
    ways.add(wire.address);
    links.addAll(both);
    return both;
  }

  /** Adds a path through relays, with a link of 20 Mbit/s for each hop. */
  void hops(int count, double millisEach) {
    Network.Node next = receiver;
    for (int i = 1; i <= count; i++) {
      Network.Node before = i == count ? sender : network.hop(LinkOptions.defaults(), next);
      links.add(network.join(before.address, next.address, new Bottleneck(20, 2 * millisEach, 60)));
      links.add(network.join(next.address, before.address, new Bottleneck(20, 2 * millisEach, 60)));
      if (i == count) {
        ways.add(next.address);
      }
      next = before;
    }
  }

  Scene losing(double loss, double burst) {
    for (Bottleneck link : links) {
      link.loss = loss;
      link.burst = burst;
    }
    return this;
  }

  Figures stream(double megabits, int size, int seconds) {
    return stream(megabits, size, seconds, () -> {});
  }

  /** Offers datagrams evenly. The event happens two seconds into the measurement. */
  Figures stream(double megabits, int size, int seconds, Runnable event) {
    long spacing = (long) (size * 8000 / megabits);
    long start = network.now + 4000 * MS;
    List<Long> delays = new ArrayList<>();
    receiver.reader =
        (peer, message) -> {
          long sent = ByteBuffer.wrap(message).getLong();
          if (sent >= start) {
            delays.add(network.now - sent);
          }
        };
    Peer peer = sender.endpoint.open(ways, network.now);
    network.at(start + 2000 * MS, event);
    long offered = 0;
    long wireBefore = 0;
    for (; network.now < start + seconds * 1000L * MS; network.pass(spacing)) {
      offered += network.now < start ? 0 : 1;
      wireBefore = network.now < start ? network.linkBytes : wireBefore;
      if (sender.endpoint.isOverloaded(peer, network.now)) {
        refused++;
      } else {
        sender.send(peer, ByteBuffer.allocate(size).putLong(network.now).array());
      }
    }
    double wire = (double) (network.linkBytes - wireBefore) / offered / size;
    network.pass(3000 * MS);
    Collections.sort(delays);
    double millis = delays.isEmpty() ? Double.NaN : 1.0 * delays.get(delays.size() * 99 / 100) / MS;
    return new Figures((double) delays.size() / offered, millis, wire);
  }

  /** A transfer that keeps its sender as busy as that allows. */
  final class Transfer {
    private static final int CHUNK = 1 << 13;

    final long start = network.now;
    long received;
    long end = Long.MAX_VALUE;

    private final Peer peer = sender.endpoint.open(ways, network.now);
    private long left;
    private long unsettled;

    Transfer(long bytes) {
      left = bytes;
      receiver.reader = (from, message) -> received += message.length;
      feed();
    }

    private void feed() {
      for (; left > 0 && sender.endpoint.isWritable(); left -= CHUNK) {
        unsettled++;
        sender.send(
            peer,
            new byte[(int) Math.min(left, CHUNK)],
            failure -> {
              assertNull(failure);
              end = --unsettled == 0 && left <= 0 ? network.now : end;
            });
      }
      if (left > 0) {
        network.at(network.now + 5 * MS, this::feed);
      }
    }

    /** Runs it to its end, and returns its Mbit/s. */
    double finish() {
      while (end == Long.MAX_VALUE) {
        assertTrue(network.now - start < 600_000 * MS, "it does not end");
        network.pass(100 * MS);
      }
      return 8000.0 * received / (end - start);
    }
  }

  /** A flow under CUBIC (RFC 9438), whose acknowledgements are never lost or queued. */
  static final class Cubic {
    private static final int SIZE = 1400;

    long received;

    private final Network network;
    private final Bottleneck link;
    private double window = 10;
    private double peak = Double.NaN;
    private double renoWindow;
    private long cutAt;
    private int onTheWay;

    Cubic(Network network, Bottleneck link) {
      this.network = network;
      this.link = link;
      this.cutAt = network.now - 1;
      send();
    }

    private void send() {
      for (; onTheWay < window; onTheWay++) {
        long sent = network.now;
        long arrives = link.carry(SIZE, sent, network.random);
        boolean lost = arrives == Long.MIN_VALUE;
        long heard = (lost ? sent + link.queue + link.delay : arrives) + link.delay;
        network.at(heard, () -> hear(sent, lost));
      }
    }

    private void hear(long sent, boolean lost) {
      onTheWay--;
      received += lost ? 0 : SIZE;
      if (lost && sent > cutAt) {
        peak = window < peak ? 0.85 * window : window;
        window = Math.max(0.7 * window, 2);
        renoWindow = window;
        cutAt = network.now;
      } else if (!lost && Double.isNaN(peak)) {
        window++;
      } else if (!lost && sent > cutAt) {
        double past = (2 * network.now - sent - cutAt) / 1e9 - Math.cbrt(0.75 * peak);
        renoWindow += 0.53 / window;
        double target = Math.min(0.4 * past * past * past + peak, 1.5 * window);
        window = Math.max(window + Math.max(target - window, 0) / window, renoWindow);
      }
      send();
    }
  }
}
