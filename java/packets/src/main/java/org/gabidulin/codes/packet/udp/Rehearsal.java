package org.gabidulin.codes.packet.udp;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;

/**
 * Runs two endpoints against each other in memory. The JVM then has loaded and compiled the code,
 * so that a tunnel's first datagrams are as quick as the later ones.
 */
final class Rehearsal {
  private static final int GENERATIONS = 300;
  private static final long STEP = 4_000_000;
  private static final InetSocketAddress NOWHERE =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private static final Endpoint.Listener DEAF =
      new Endpoint.Listener() {
        @Override
        public void trouble(LinkTrouble trouble) {}
      };

  private Rehearsal() {}

  static void run(LinkOptions options) {
    LinkOptions unpaced =
        options
            .withRate(Double.POSITIVE_INFINITY)
            .withMaxDelay(Duration.ZERO)
            .withExtra(0)
            .withOnlyFormat(LinkOptions.defaults().format());
    Endpoint sender = new Endpoint(unpaced, DEAF, 0);
    Endpoint receiver = new Endpoint(unpaced, DEAF, 0);
    Peer peer = sender.open(NOWHERE, 0);
    RandomGenerator random = new SplittableRandom(0);
    for (int i = 0; i < GENERATIONS; i++) {
      long now = i * STEP;
      sender.send(peer, ByteBuffer.allocate(i % 4 == 0 ? 24_000 : 500), failure -> {}, now);
      carry(sender, receiver, random, now);
      carry(receiver, sender, random, now);
    }
  }

  private static void carry(Endpoint from, Endpoint to, RandomGenerator random, long now) {
    PacketSink link =
        (packet, recipient) -> {
          int fate = random.nextInt(50);
          if (fate < 45) {
            to.accept(packet, NOWHERE, now);
          }
        };
    long delay;
    do {
      delay = from.poll(link, now);
    } while (delay == 0);
  }
}
