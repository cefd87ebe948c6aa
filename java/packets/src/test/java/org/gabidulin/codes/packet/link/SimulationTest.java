package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.BitSet;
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
 * Requests and echoes under a key, through loss, reordering, duplication, pollution and restarts.
 */
class SimulationTest {
  private static final int MESSAGES = 400;

  /** One direction of an episode. A message's bytes follow from its first four. */
  private static final class Ledger {
    final BitSet seen = new BitSet();
    final boolean ordered;
    int latest = -1;

    Ledger(boolean ordered) {
      this.ordered = ordered;
    }

    void note(byte[] message) {
      int index = ByteBuffer.wrap(message).getInt();
      assertArrayEquals(message(index), message);
      assertTrue(!seen.get(index), "doubled");
      assertTrue(!ordered || index > latest, "out of order");
      seen.set(index);
      latest = index;
    }
  }

  private static byte[] message(int index) {
    var random = new SplittableRandom(index);
    byte[] bytes = new byte[4 + random.nextInt(random.nextInt(20) == 0 ? 5000 : 300)];
    random.nextBytes(bytes);
    return ByteBuffer.wrap(bytes).putInt(index).array();
  }

  /** Returns the generations that were delivered. */
  private static long episode(long seed) {
    Network network = new Network(seed);
    SplittableRandom random = network.random;
    boolean reliable = random.nextInt(4) > 0;
    boolean ordered = random.nextBoolean();
    boolean restarts = random.nextInt(4) == 0;
    int n = 6 + random.nextInt(15);
    Mixing mixing = List.of(Mixing.values()).get(random.nextInt(3));
    LinkOptions options =
        LinkOptions.defaults()
            .withKey(network.bytes(16))
            .withReliable(reliable)
            .withOrdered(ordered)
            .withFormat(new PacketFormat(mixing, n, n - 4, 153));
    Weather weather =
        new Weather(
            random.nextDouble(0.15),
            random.nextDouble(0.04),
            random.nextDouble(0.05),
            random.nextLong(30 * MS),
            random.nextLong(20 * MS));
    network.weather = datagram -> weather;
    Host client = network.host(options);
    Host server = network.host(options);
    Network.Node next = random.nextInt(3) == 0 ? network.hop(options.withExtra(2), server) : server;

    // An end that restarts forgets what it has delivered, and so does its ledger.
    Ledger[] ledgers = {new Ledger(ordered && !restarts), new Ledger(ordered && !restarts)};
    server.reader =
        (peer, message) -> {
          ledgers[0].note(message);
          server.send(peer, message);
        };
    client.reader =
        (peer, message) -> {
          if (restarts) {
            ledgers[1].seen.clear(ByteBuffer.wrap(message).getInt());
          }
          ledgers[1].note(message);
        };
    long generations = 0;
    long resumedBy = network.now;
    int first = 0;
    for (int i = 0; i < MESSAGES; i++) {
      if (restarts && i < MESSAGES / 2 && random.nextInt(50) == 0) {
        Host victim = random.nextBoolean() ? client : server;
        generations += victim.endpoint.counts().generationsDelivered();
        victim.restart();
        resumedBy = network.now + 2000 * MS;
        if (victim == server) {
          ledgers[0].seen.clear();
        }
      }
      first = network.now < resumedBy ? i + 1 : first;
      client.send(next, message(i));
      network.pass(random.nextLong(30 * MS));
    }
    network.pass(30_000 * MS);
    for (Ledger ledger : ledgers) {
      if (reliable) {
        assertEquals(MESSAGES, ledger.seen.nextClearBit(first), "missing in " + weather);
      } else {
        assertTrue(ledger.seen.cardinality() > MESSAGES / 10, "little came in " + weather);
      }
    }
    if (reliable && !restarts) {
      assertEquals(2 * MESSAGES, client.succeeded + server.succeeded);
    }
    assertTrue(client.endpoint.isDrained() && server.endpoint.isDrained());
    network.pass(200_000 * MS);
    assertEquals(Set.of(), client.endpoint.peers());
    assertEquals(Set.of(), server.endpoint.peers());
    return generations
        + client.endpoint.counts().generationsDelivered()
        + server.endpoint.counts().generationsDelivered();
  }

  private static void run(long generations) {
    long done = 0;
    for (long seed = 0; done < generations; seed++) {
      try {
        done += episode(seed);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("with the seed " + seed, e);
      }
    }
  }

  @Test
  void nothingIsWrongAndNothingReliableIsMissingOrDoubled() {
    run(20_000);
  }

  @Test
  @Tag("slow")
  void theSameHoldsForAMillionGenerations() {
    run(1_000_000);
  }
}
