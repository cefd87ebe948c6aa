package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;

import java.util.random.RandomGenerator;

/** One direction of a real path: a rate behind a queue, a delay, loss and a largest packet. */
final class Bottleneck {
  static final int HEADERS = 28;

  final double megabits;
  final long delay;
  long queue;
  double loss;

  /** The mean length of a run of losses, or 0 if they are scattered. */
  double burst;

  int mtu = 1500;

  /** The packets that were offered to it. */
  int packets;

  private long freeAt = Long.MIN_VALUE;
  private boolean losing;

  Bottleneck(double megabits, double roundTripMillis, double queueMillis) {
    this.megabits = megabits;
    this.delay = (long) (roundTripMillis * MS / 2);
    this.queue = (long) (queueMillis * MS);
  }

  /** When a packet arrives, or the least long if never. A packet that is lost has had its turn. */
  long carry(int bytes, long now, RandomGenerator random) {
    packets++;
    long start = Math.max(now, freeAt);
    if (bytes + HEADERS > mtu || start - now > queue) {
      return Long.MIN_VALUE;
    }
    freeAt = start + (long) ((bytes + HEADERS) * 8000 / megabits);
    double chance = burst == 0 ? loss : losing ? 1 - 1 / burst : loss / (1 - loss) / burst;
    losing = random.nextDouble() < chance;
    return losing ? Long.MIN_VALUE : freeAt + delay;
  }
}
