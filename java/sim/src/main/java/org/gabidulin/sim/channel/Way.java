package org.gabidulin.sim.channel;

import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * What one direction of a {@link BadLink} does to its datagrams. It starts out perfect. Any thread
 * may change it while it runs, and several links may share it.
 */
public final class Way {
  /** The bytes of IPv4's and UDP's headers. */
  public static final int HEADERS = 28;

  private final RandomGenerator random;
  private double megabits = Double.POSITIVE_INFINITY;
  private double delayMillis;
  private double queueMillis;
  private double jitterMillis;
  private double loss;
  private double burst;
  private double corruption;
  private int mtu = Integer.MAX_VALUE;
  private long freeAt = System.nanoTime();
  private boolean losing;
  private long payloadBytes;
  private long datagrams;

  /** A way whose chances follow from the seed. */
  public Way(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** Gives it a rate, a queue that holds so long a wait, and then a delay. */
  public synchronized Way narrow(double megabits, double queueMillis, double delayMillis) {
    this.megabits = megabits;
    this.queueMillis = queueMillis;
    this.delayMillis = delayMillis;
    return this;
  }

  /** Loses a share of the datagrams, in runs of a mean length, or scattered if that is 0. */
  public synchronized Way lose(double share, double burst) {
    this.loss = share;
    this.burst = burst;
    return this;
  }

  /** In a share of the datagrams, changes one byte, or all from some place on. */
  public synchronized Way corrupt(double share) {
    this.corruption = share;
    return this;
  }

  /** Makes a tenth of the datagrams up to so late. */
  public synchronized Way jitter(double millis) {
    this.jitterMillis = millis;
    return this;
  }

  /** Drops each IP packet above this size, without a word. */
  public synchronized Way mtu(int bytes) {
    this.mtu = bytes;
    return this;
  }

  /** The bytes that it has been given, with a header of some size for each datagram. */
  public synchronized long bytes(int header) {
    return payloadBytes + header * datagrams;
  }

  /** When a datagram arrives, by {@link System#nanoTime}. One that is lost has had its turn. */
  synchronized OptionalLong carry(ByteBuffer datagram, long now) {
    payloadBytes += datagram.remaining();
    datagrams++;
    int size = datagram.remaining() + HEADERS;
    long wait = Math.max(freeAt - now, 0);
    if (size > mtu || (wait > queueMillis * 1e6 && Double.isFinite(megabits))) {
      return OptionalLong.empty();
    }
    freeAt = now + wait + (long) (size * 8000 / megabits);
    double onset = burst == 0 ? loss : loss / (1 - loss) / burst;
    losing = random.nextDouble() < (losing && burst > 0 ? 1 - 1 / burst : onset);
    if (datagram.hasRemaining() && random.nextDouble() < corruption) {
      int first = random.nextInt(datagram.limit());
      int end = random.nextBoolean() ? first + 1 : datagram.limit();
      for (int i = first; i < end; i++) {
        datagram.put(i, (byte) (datagram.get(i) ^ random.nextInt(1, 256)));
      }
    }
    double late = delayMillis + (random.nextInt(10) == 0 ? random.nextDouble() * jitterMillis : 0);
    return losing ? OptionalLong.empty() : OptionalLong.of(freeAt + (long) (late * 1e6));
  }
}
