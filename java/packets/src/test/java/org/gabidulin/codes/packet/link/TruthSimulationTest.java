package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.link.Network.Host;
import org.gabidulin.codes.packet.link.Network.Weather;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Reliable writes of several clients through bad links, with slow readers, throwing listeners, full
 * sockets, small limits, and ends that shut down or vanish at any moment. No write succeeds
 * undelivered, and none fails while both ends live, unless it is too long.
 */
class TruthSimulationTest {
  private static final int MESSAGES = 300;

  private static final class Episode {
    final Network network;
    final SplittableRandom random;
    final int longest;
    final Host server;
    final List<Host> clients = new ArrayList<>();
    final Network.Node next;
    final BitSet handed = new BitSet();
    final Set<Host> ended = new HashSet<>();
    int written;
    int settled;

    Episode(long seed) {
      network = new Network(seed);
      random = network.random;
      longest = random.nextBoolean() ? 6000 : 500_000;
      int n = 6 + random.nextInt(15);
      LinkOptions plain =
          LinkOptions.defaults()
              .withReliable(true)
              .withOrdered(random.nextBoolean())
              .withFormat(new PacketFormat(Mixing.GF256_11D, n, n - 4, 153));
      LinkOptions options = random.nextBoolean() ? plain.withKey(network.bytes(16)) : plain;
      var weather =
          new Weather(
              random.nextDouble(0.15),
              random.nextDouble(0.03),
              random.nextDouble(0.05),
              random.nextLong(30 * MS),
              random.nextLong(20 * MS));
      network.weather = datagram -> weather;
      server = network.host(options.withLimits(longest, 1 << 20));
      server.reader = (peer, message) -> take(message);
      next = random.nextInt(3) == 0 ? network.hop(options, server) : server;
      for (int i = random.nextInt(3); i >= 0; i--) {
        clients.add(network.host(options.withLimits(1 << 19, 1 << 20)));
      }
      for (Network.Node node : List.of(server, next, clients.get(0))) {
        node.fullness = random.nextBoolean() ? 0 : random.nextDouble(0.3);
      }
    }

    private static byte[] message(int index) {
      var random = new SplittableRandom(index);
      int most = random.nextInt(300) == 0 ? 400_000 : random.nextInt(10) == 0 ? 8000 : 300;
      byte[] bytes = new byte[4 + random.nextInt(most)];
      random.nextBytes(bytes);
      return ByteBuffer.wrap(bytes).putInt(index).array();
    }

    private void take(byte[] message) {
      int index = ByteBuffer.wrap(message).getInt();
      assertArrayEquals(message(index), message);
      assertFalse(handed.get(index), "doubled");
      handed.set(index);
      if (random.nextInt(100) == 0) {
        throw new Network.Planted();
      }
    }

    private void write(Host client, int index) {
      byte[] message = message(index);
      written++;
      client.send(
          client.endpoint.peerAt(next.address, network.now),
          message,
          failure -> {
            settled++;
            if (failure == null) {
              assertTrue(handed.get(index), "succeeded undelivered");
            } else if (message.length <= longest) {
              assertTrue(ended.contains(server) || ended.contains(client), failure.getMessage());
            }
          });
    }

    private void end(Host host) {
      if (random.nextBoolean()) {
        // A client that shuts down still sees its writes through.
        ended.addAll(host == server ? Set.of(host) : Set.of());
        clients.remove(host);
        host.shutDown();
      } else {
        ended.add(host);
        clients.remove(host);
        host.vanish();
      }
    }

    long play(int first) {
      boolean slow = random.nextBoolean();
      boolean ends = random.nextInt(3) == 0;
      for (int i = first; i < first + MESSAGES && !clients.isEmpty(); i++) {
        Host client = clients.get(random.nextInt(clients.size()));
        if (client.endpoint.isWritable()) {
          write(client, i);
        }
        if (slow && random.nextInt(10) == 0) {
          server.permit(random.nextInt(30));
          network.pass(random.nextInt(30) == 0 ? 15_000 * MS : 0);
        }
        if (ends && random.nextInt(150) == 0) {
          end(random.nextBoolean() ? server : client);
        }
        network.pass(random.nextLong(30 * MS));
      }
      server.permit(Integer.MAX_VALUE);
      network.pass(200_000 * MS);
      assertEquals(written, settled);
      return server.endpoint.counts().generationsDelivered();
    }
  }

  private static void run(long generations) {
    long done = 0;
    for (int seed = 0; done < generations; seed++) {
      try {
        done += new Episode(seed).play(seed * MESSAGES);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("with the seed " + seed + ": " + e, e);
      }
    }
  }

  @Test
  void everyReceiptIsTrue() {
    run(15_000);
  }

  @Test
  @Tag("slow")
  void theSameHoldsForAMillionGenerations() {
    run(1_000_000);
  }
}
