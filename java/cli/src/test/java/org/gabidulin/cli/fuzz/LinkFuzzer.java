package org.gabidulin.cli.fuzz;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;
import org.gabidulin.codes.packet.link.Relay;

/**
 * Jazzer's target for format 3, its handshake and its control packets. The input is a script for a
 * client, a relay and a server that echoes: it loses, repeats, damages and forges their packets,
 * and restarts them. Nothing may be thrown, and with a key nothing may be delivered that was not
 * sent, or twice, whatever restarts.
 */
public final class LinkFuzzer {
  private static final int CLIENT = 1;
  private static final int RELAY = 2;
  private static final int SERVER = 3;
  private static final int MOST_IN_FLIGHT = 200;

  private record Datagram(ByteBuffer bytes, int from, int to) {}

  private final ByteBuffer script;
  private final boolean keyed;
  private final LinkOptions options;
  private final Deque<Datagram> inFlight = new ArrayDeque<>();
  private final Set<ByteBuffer> sent = new HashSet<>();
  private final Set<ByteBuffer> served = new HashSet<>();
  private final Relay relay;
  private Endpoint client;
  private Endpoint server;
  private long now;

  private LinkFuzzer(byte[] input) {
    script = ByteBuffer.wrap(input);
    int mode = next();
    keyed = (mode & 1) != 0;
    LinkOptions plain =
        LinkOptions.defaults()
            .withReliable((mode & 2) != 0)
            .withOrdered((mode & 4) != 0)
            .withFormat(new PacketFormat(List.of(Mixing.values()).get(mode / 8 % 3), 6, 4, 34))
            .withDeadline(Duration.ofSeconds(1))
            .withLimits(1000, 1 << 20);
    options = keyed ? plain.withKey(new byte[16]) : plain;
    relay = new Relay(options.withSeed(0), List.of(address(SERVER)), sinkOf(RELAY));
    restart(CLIENT);
    restart(SERVER);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    new LinkFuzzer(input).play();
  }

  private static InetSocketAddress address(int node) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), node);
  }

  private static ByteBuffer copy(ByteBuffer lent) {
    return ByteBuffer.allocate(lent.remaining()).put(lent.duplicate()).flip();
  }

  private PacketSink sinkOf(int node) {
    return (packet, to) -> {
      if (inFlight.size() < MOST_IN_FLIGHT) {
        inFlight.add(new Datagram(copy(packet), node, to.getPort()));
      }
    };
  }

  private void restart(int node) {
    var listener =
        new Endpoint.Listener() {
          @Override
          public void message(Peer peer, ByteBuffer message) {
            if (keyed
                && (!sent.contains(message) || (node == SERVER && !served.add(copy(message))))) {
              throw new AssertionError("a message is wrong or doubled");
            }
            if (node == SERVER) {
              server.send(peer, message, failure -> {}, now);
            }
          }

          @Override
          public void trouble(LinkTrouble trouble) {}
        };
    Endpoint fresh = new Endpoint(options.withSeed(4L * script.position() + node), listener, now);
    if (node == CLIENT) {
      client = fresh;
    } else {
      server = fresh;
    }
  }

  private void play() {
    while (script.hasRemaining()) {
      int step = next();
      switch (step % 8) {
        case 0 -> request(4 + 2 * next());
        case 1 -> now += Duration.ofMillis(step / 8L * (step / 8)).toNanos();
        case 2 -> tamper(step / 8);
        case 3 -> inFlight.poll();
        default -> {
          for (int i = step / 32; i >= 0 && !inFlight.isEmpty(); i--) {
            deliver(inFlight.remove());
          }
        }
      }
      client.poll(sinkOf(CLIENT), now);
      relay.poll(now);
      server.poll(sinkOf(SERVER), now);
    }
    client.finish(now);
    server.finish(now);
    if (!client.isDrained() || !server.isDrained() || !server.peers().isEmpty()) {
      throw new AssertionError("something is held after the end");
    }
  }

  private void request(int length) {
    ByteBuffer message = ByteBuffer.allocate(length).putInt(0, sent.size());
    sent.add(message);
    client.send(client.peerAt(address(RELAY), now), message, failure -> {}, now);
  }

  /** Sends a changed copy of the oldest datagram, which stays in flight. */
  private void tamper(int how) {
    Datagram real = inFlight.peek();
    if (how >= 30 || real == null) {
      restart(how % 2 == 0 ? CLIENT : SERVER);
      return;
    }
    byte[] bytes = new byte[how % 5 == 0 ? next() : real.bytes.limit()];
    real.bytes.get(0, bytes, 0, Math.min(bytes.length, real.bytes.limit()));
    for (int i = 0; i < how % 4 && bytes.length > 0; i++) {
      bytes[next() % bytes.length] = (byte) next();
    }
    if (how % 3 > 0 && bytes.length > 11 + Integer.BYTES) {
      bytes = withSoundCheck(bytes);
    }
    deliver(new Datagram(ByteBuffer.wrap(bytes), how < 15 ? real.from : 9, real.to));
  }

  /** Gives a packet the checksum of its hop, or a control packet the one it has without a key. */
  private static byte[] withSoundCheck(byte[] packet) {
    var checksum = new CRC32C();
    if (packet[0] == (byte) 0xC3) {
      checksum.update(packet, 2, packet.length - 2 - Integer.BYTES);
      return ByteBuffer.wrap(packet)
          .putInt(packet.length - Integer.BYTES, (int) checksum.getValue())
          .array();
    }
    checksum.update(packet, 3, packet.length - 3);
    return ByteBuffer.wrap(packet).putChar(1, (char) checksum.getValue()).array();
  }

  private void deliver(Datagram datagram) {
    switch (datagram.to) {
      case CLIENT -> client.accept(datagram.bytes, address(datagram.from), now);
      case RELAY -> relay.accept(datagram.bytes, address(datagram.from), now);
      case SERVER -> server.accept(datagram.bytes, address(datagram.from), now);
      default -> {}
    }
  }

  private int next() {
    return script.hasRemaining() ? script.get() & 0xff : 0;
  }
}
