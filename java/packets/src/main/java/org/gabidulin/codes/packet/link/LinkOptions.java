package org.gabidulin.codes.packet.link;

import java.time.Duration;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The settings of an {@link Endpoint} or a {@link Relay}. Options are immutable: each {@code with}
 * method returns a changed copy, or throws {@link IllegalArgumentException} for a value out of
 * range. Only the key must be the same at both ends.
 */
public final class LinkOptions {
  private static final int LEAST_KEY_SIZE = 16;
  private static final int LARGEST_KEY_SIZE = 4096;
  private static final int LEAST_CAPACITY = 64;
  private static final Duration LONGEST = Duration.ofDays(365);

  /** The values, which never change once they are inside a LinkOptions. Times are nanoseconds. */
  static final class Values implements Cloneable {
    PacketFormat format = PacketFormat.of(Mixing.GF256_11D, 32, 28);
    boolean onlyFormat;
    byte @Nullable [] key;
    boolean reliable;
    boolean ordered = true;
    int extra;
    int margin;
    double bitsPerSecond = 2.5e9;
    long maxDelay = 10 * Timers.MILLISECOND;
    long grace = 6 * Timers.MILLISECOND;
    long gap = 20 * Timers.MILLISECOND;
    long timeout = 500 * Timers.MILLISECOND;
    long deadline = 10_000 * Timers.MILLISECOND;
    long idle = 60_000 * Timers.MILLISECOND;
    int maxPeers = 4096;
    long maxBytes = 64 << 20;
    int maxMessageSize = 16 << 20;
    @Nullable Long seed;

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }

    Shape shape() {
      Mixing mixing = format.mixing();
      return new Shape(mixing.q(), mixing.modulus(), format.n(), format.k(), format.payloadSize());
    }
  }

  final Values values;

  private LinkOptions(Values values) {
    this.values = values;
  }

  /** The options that each {@code with} method names as the default. */
  public static LinkOptions defaults() {
    return new LinkOptions(new Values());
  }

  private LinkOptions with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new LinkOptions(copy);
  }

  private static void checkRange(String what, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " must be from " + least + " to " + most + ", not " + value);
    }
  }

  static int checkedExtra(int extra) {
    checkRange("the number of extra packets", extra, 0, 1024);
    return extra;
  }

  private static long nanos(String what, Duration time) {
    if (time.isNegative() || time.isZero() || time.compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException(what + " must be above zero, and at most a year");
    }
    return time.toNanos();
  }

  /**
   * A secret of 16 to 4,096 bytes that both ends share. Nothing is then delivered without a right
   * tag. The key does not hide the data. By default there is none.
   */
  public LinkOptions withKey(byte[] key) {
    checkRange("the key's length in bytes", key.length, LEAST_KEY_SIZE, LARGEST_KEY_SIZE);
    return with(v -> v.key = key.clone());
  }

  /**
   * The largest generation that is sent. Smaller ones have the same field and the same n − k. The
   * default is n = 32 and k = 28 over GF(256), in packets of at most 1,434 bytes.
   */
  public LinkOptions withFormat(PacketFormat largest) {
    checkRange(
        "k times the payload", (long) largest.k() * largest.payloadSize(), LEAST_CAPACITY, 1 << 24);
    return with(v -> v.format = largest);
  }

  /**
   * As {@link #withFormat}, and drops each packet that a sender with that format could not have
   * written. That keeps a stranger from choosing the sizes. By default any format is taken.
   */
  public LinkOptions withOnlyFormat(PacketFormat largest) {
    return withFormat(largest).with(v -> v.onlyFormat = true);
  }

  /**
   * Whether this end keeps what it sends until the other has it, and repairs it on request. The
   * other end asks without being told to. It is off by default.
   */
  public LinkOptions withReliable(boolean reliable) {
    return with(v -> v.reliable = reliable);
  }

  /** Whether a peer's messages are delivered in the order of sending. They are by default. */
  public LinkOptions withOrdered(boolean ordered) {
    return with(v -> v.ordered = ordered);
  }

  /** The combinations that are added to each generation, from 0 to 1,024. The default is 0. */
  public LinkOptions withExtra(int extra) {
    return with(v -> v.extra = checkedExtra(extra));
  }

  /**
   * As {@link org.gabidulin.codes.packet.PacketOptions#withMargin}. With a key it plays no part.
   */
  public LinkOptions withMargin(int margin) {
    checkRange("the margin", margin, 0, 63);
    return with(v -> v.margin = margin);
  }

  /**
   * The most bits of coded packets that leave in a second, to all peers together. It is at least 1,
   * and may be infinite. The default is 2.5 Gbit/s. There is no congestion control.
   */
  public LinkOptions withRate(double bitsPerSecond) {
    if (!(bitsPerSecond >= 1)) {
      throw new IllegalArgumentException("the rate must be at least 1 bit/s, not " + bitsPerSecond);
    }
    return with(v -> v.bitsPerSecond = bitsPerSecond);
  }

  /**
   * The longest that a message waits for others to share its generation, which may be zero. One
   * that follows so long a pause leaves at once. The default is 10 ms.
   */
  public LinkOptions withMaxDelay(Duration maxDelay) {
    if (maxDelay.isNegative() || maxDelay.compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException("the longest delay must be from zero to a year");
    }
    return with(v -> v.maxDelay = maxDelay.toNanos());
  }

  /**
   * How long a generation waits for its next packet, before it is decoded from those that it has or
   * repair is asked for. Make it a little more than the link's jitter. The default is 6 ms.
   */
  public LinkOptions withGrace(Duration grace) {
    return with(v -> v.grace = nanos("the grace", grace));
  }

  /**
   * How long ordered messages wait for a missing generation that nobody will repair. The default is
   * 20 ms.
   */
  public LinkOptions withGap(Duration gap) {
    return with(v -> v.gap = nanos("the gap", gap));
  }

  /** How long after its latest packet an undecoded generation is kept. The default is 500 ms. */
  public LinkOptions withTimeout(Duration timeout) {
    return with(v -> v.timeout = nanos("the timeout", timeout));
  }

  /**
   * How long a generation is repaired, or an address is waited for to echo its token, before the
   * loss is reported. The default is 10 s.
   */
  public LinkOptions withDeadline(Duration deadline) {
    return with(v -> v.deadline = nanos("the deadline", deadline));
  }

  /**
   * The most peers that are remembered, and for how long an idle one is. A relay remembers as many
   * ways back. The defaults are 4,096 and 60 s.
   */
  public LinkOptions withPeers(int most, Duration idle) {
    checkRange("the limit on peers", most, 1, 1 << 20);
    return with(
        v -> {
          v.maxPeers = most;
          v.idle = nanos("the idle time", idle);
        });
  }

  /**
   * The longest message, and the most bytes that are held for each of three purposes: packets that
   * have come, messages that are half received, and messages that are being sent. The defaults are
   * 16 MiB and 64 MiB.
   */
  public LinkOptions withLimits(int maxMessageSize, long maxBytes) {
    checkRange("the limit on a message", maxMessageSize, 0, 1 << 30);
    checkRange("the limit on bytes", maxBytes, Math.max(1 << 20, 2L * maxMessageSize), 1L << 40);
    return with(
        v -> {
          v.maxMessageSize = maxMessageSize;
          v.maxBytes = maxBytes;
        });
  }

  /**
   * Makes the ids, the combinations and the tokens repeatable, and so guessable: it is for tests.
   * Two live endpoints must not share a seed.
   */
  public LinkOptions withSeed(long seed) {
    return with(v -> v.seed = seed);
  }

  /** See {@link #withFormat}. */
  public PacketFormat format() {
    return values.format;
  }
}
