package org.gabidulin.codes.packet.link;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.SharedOptions;
import org.gabidulin.codes.packet.internal.common.Settings;

/**
 * The options of an {@link Endpoint} or a {@link Relay}. Only the key must be the same at both
 * ends, and with a key whether they are one-way.
 */
public final class LinkOptions extends SharedOptions<LinkOptions> {
  private static final int LEAST_KEY_SIZE = 16;
  private static final int LARGEST_KEY_SIZE = 4096;
  private static final int LEAST_CAPACITY = 64;

  private LinkOptions(Settings settings) {
    super(settings);
  }

  /** The options that each {@code with} method names as the default. */
  public static LinkOptions defaults() {
    return new LinkOptions(new Settings());
  }

  @Override
  @SuppressWarnings("exports") // only this module calls it
  protected LinkOptions with(Consumer<Settings> change) {
    Settings changed = settings.with(change);
    long capacity = (long) changed.largest.k() * changed.largest.payloadSize();
    Settings.checked("k times the payload", capacity, LEAST_CAPACITY, 1 << 24);
    return new LinkOptions(changed);
  }

  Settings values() {
    return settings;
  }

  /**
   * A secret of 16 to 4,096 random bytes that both ends share. Everything is then encrypted, and
   * nothing is delivered that is forged or recorded. By default there is none.
   *
   * @param key the one under which this end opens conversations
   * @param others further ones under which it answers, as while a key is being changed
   */
  public LinkOptions withKey(byte[] key, byte[]... others) {
    List<byte[]> keys =
        Stream.concat(Stream.of(key), Stream.of(others)).map(byte[]::clone).toList();
    for (byte[] one : keys) {
      Settings.checked("the key's length in bytes", one.length, LEAST_KEY_SIZE, LARGEST_KEY_SIZE);
    }
    return with(v -> v.keys = keys);
  }

  /**
   * Whether there is no way back. Nothing is then reported or repaired, and packets leave at {@link
   * #withRate}. With a key, both ends must say so, and a receiver that restarts cannot tell a
   * recording from a new stream. It is off by default.
   */
  public LinkOptions withOneWay(boolean oneWay) {
    return with(v -> v.oneWay = oneWay);
  }

  /**
   * The largest IP packet, from 576 to 65,535 bytes. By default an end starts at 1,280, and goes as
   * far towards the size of {@linkplain #withFormat its format} as each path is found to allow.
   */
  public LinkOptions withMtu(int bytes) {
    Settings.checked("the MTU", bytes, 576, 65_535);
    return with(v -> v.mtu = bytes);
  }

  /**
   * The largest generation that is sent. Smaller ones have the same field and the same n − k. The
   * default is n = 32 and k = 28 over GF(256), in packets of at most 1,434 bytes.
   */
  public LinkOptions withFormat(PacketFormat largest) {
    return with(v -> v.largest = shapeOf(largest));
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

  /**
   * How many generations take turns on their way out, from 1 to 64. That spreads a burst of loss
   * among them, and delays each. The default is 1.
   */
  public LinkOptions withInterleave(int generations) {
    Settings.checked("the interleave", generations, 1, 64);
    return with(v -> v.interleave = generations);
  }

  /**
   * The most bits of coded packets that leave in a second, to all peers together. It is at least 1,
   * and may be infinite. By default only congestion control limits them. On a {@linkplain
   * #withOneWay one-way} link this is the rate itself, and the default is 50 Mbit/s.
   */
  public LinkOptions withRate(double bitsPerSecond) {
    if (!(bitsPerSecond >= 1)) {
      throw new IllegalArgumentException("the rate must be at least 1 bit/s, not " + bitsPerSecond);
    }
    return with(v -> v.bitsPerSecond = bitsPerSecond);
  }

  /**
   * The longest that a message waits for others to share its generation, which may be zero. One
   * that follows so long a pause leaves at once. The default is 10 ms. It is 6 through a relay, and
   * 15 on a long and lossy path with no relay, where larger generations save much redundancy.
   */
  public LinkOptions withMaxDelay(Duration maxDelay) {
    return with(
        v ->
            v.maxDelay =
                maxDelay.isZero() ? 0 : Settings.nanos("a delay that is not zero", maxDelay));
  }

  /**
   * How long ordered messages wait for a missing generation that nobody will repair. The default is
   * 20 ms.
   */
  public LinkOptions withGap(Duration gap) {
    return with(v -> v.gap = Settings.nanos("the gap", gap));
  }

  /**
   * How long a reliable stream may make no progress, or an address may fail to echo its token,
   * before the writes fail. A slow reader at the far end is progress. The default is 10 s.
   */
  public LinkOptions withDeadline(Duration deadline) {
    return with(v -> v.deadline = Settings.nanos("the deadline", deadline));
  }

  /**
   * The most peers that are remembered, and for how long an idle one is. A relay remembers as many
   * ways back. The defaults are 4,096 and 60 s.
   */
  public LinkOptions withPeers(int most, Duration idle) {
    Settings.checked("the limit on peers", most, 1, 1 << 20);
    return with(
        v -> {
          v.maxPeers = most;
          v.idle = Settings.nanos("the idle time", idle);
        });
  }

  /** How long an idle peer is remembered, as {@link #withPeers} sets it. */
  public LinkOptions withIdle(Duration idle) {
    return withPeers(settings.maxPeers, idle);
  }

  /**
   * The longest message, and the most bytes that are held for each of three purposes: packets that
   * have come, messages that are half received, and messages that are being sent. The defaults are
   * 16 MiB and 64 MiB.
   */
  public LinkOptions withLimits(int maxMessageSize, long maxBytes) {
    Settings.checked("the limit on a message", maxMessageSize, 0, 1 << 30);
    Settings.checked(
        "the limit on bytes", maxBytes, Math.max(1 << 20, 2L * maxMessageSize), 1L << 40);
    return with(
        v -> {
          v.maxMessageSize = maxMessageSize;
          v.maxBytes = maxBytes;
        });
  }

  /** See {@link #withReliable}. */
  public boolean isReliable() {
    return settings.reliable;
  }

  /** See {@link #withOneWay}. */
  public boolean isOneWay() {
    return settings.oneWay;
  }

  /** See {@link #withDeadline}. */
  public Duration deadline() {
    return Duration.ofNanos(settings.deadline);
  }
}
