package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;
import org.gabidulin.codes.packet.internal.intake.Rules;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Recodes packets toward some recipients, and their replies back to where each conversation came
 * from. It needs no key. Like an {@link Endpoint} it has no socket and no clock, and belongs to one
 * thread at a time, except for {@link #setExtra} and {@link #packetsDropped}.
 */
public final class Relay {
  private static final int MOST_QUOTAS = 16_384;

  /** In multiples of n: the packets with one header that are taken from one source. */
  private static final int QUOTA = 4;

  private record Quota(Header header, InetSocketAddress source) {}

  private final LinkOptions.Values options;
  private final List<InetSocketAddress> recipients;
  private final PacketSink sink;
  private final Recoder recoder;
  private final @Nullable Shape only;
  private final HeaderReader arriving = new HeaderReader();
  private final HeaderReader leaving = new HeaderReader();

  private final Routes routes;
  private final Map<Quota, int[]> taken = new LinkedHashMap<>();
  private final AtomicLong dropped = new AtomicLong();
  private long now;

  /**
   * A relay that holds nothing yet. Of the options it reads the extras, the only format, the
   * timeout, the peers and the limit on bytes.
   *
   * @param recipients the next hops, each of which gets every packet; replies are taken only from
   *     these
   */
  public Relay(LinkOptions options, List<InetSocketAddress> recipients, PacketSink sink) {
    if (recipients.isEmpty()) {
      throw new IllegalArgumentException("a relay needs a recipient");
    }
    this.options = options.values;
    this.recipients = List.copyOf(recipients);
    this.sink = sink;
    this.routes = new Routes(this.options);
    this.only = this.options.onlyFormat ? this.options.shape() : null;
    PacketOptions coding =
        PacketOptions.defaults()
            .withExtra(this.options.extra)
            .withTimeout(Duration.ofNanos(this.options.timeout))
            .withLimits(Rules.WINDOW, this.options.maxBytes)
            .withLentBuffers(true)
            .withClock(() -> now);
    Long seed = this.options.seed;
    this.recoder = new Recoder(seed == null ? coding : coding.withSeed(seed), this::forwardCoded);
  }

  /**
   * Takes the buffer's remaining bytes as a datagram, without moving its position.
   *
   * @return whether it told something new; if not, it is counted
   */
  public boolean accept(ByteBuffer packet, InetSocketAddress sender, long now) {
    this.now = now;
    boolean news =
        Control.isControl(packet) ? acceptControl(packet, sender) : acceptCoded(packet, sender);
    if (!news) {
      dropped.incrementAndGet();
    }
    return news;
  }

  private boolean acceptControl(ByteBuffer packet, InetSocketAddress sender) {
    long opener = Control.openerOf(packet);
    boolean reply = Control.isReply(packet);
    if (!hasWay(opener, reply, sender, packet.remaining())) {
      return false;
    }
    forward(packet.duplicate(), opener, reply);
    return true;
  }

  private boolean acceptCoded(ByteBuffer packet, InetSocketAddress sender) {
    Header header = arriving.ofPacket(packet).orElse(null);
    if (header == null || (only != null && !header.fits(only))) {
      return false;
    }
    return hasWay(header.stream(), header.has(Header.REPLY), sender, packet.remaining())
        && (header.version() == 1 || isWithinQuota(header, sender))
        && recoder.accept(packet);
  }

  /** Learns the way back from what goes forward, and says whether the packet has a way on. */
  private boolean hasWay(long stream, boolean reply, InetSocketAddress sender, int bytes) {
    if (reply) {
      return recipients.contains(sender) && routes.answered(stream, now);
    }
    routes.heard(stream, sender, bytes, now);
    return true;
  }

  private boolean isWithinQuota(Header header, InetSocketAddress sender) {
    int[] count = taken.computeIfAbsent(new Quota(header, sender), unused -> new int[1]);
    if (taken.size() > MOST_QUOTAS) {
      taken.remove(taken.keySet().iterator().next());
    }
    count[0] = Math.min(count[0] + 1, Short.MAX_VALUE);
    return count[0] <= QUOTA * header.shape().n();
  }

  private void forwardCoded(ByteBuffer packet) {
    Header header = leaving.ofPacket(packet).orElseThrow();
    forward(packet, header.stream(), header.has(Header.REPLY));
  }

  private void forward(ByteBuffer packet, long stream, boolean reply) {
    int start = packet.position();
    if (!reply) {
      for (int i = 0; i < recipients.size(); i++) {
        sink.send(packet.position(start), recipients.get(i));
      }
      return;
    }
    InetSocketAddress back = routes.spend(stream, packet.remaining());
    if (back != null) {
      sink.send(packet, back);
    }
  }

  /**
   * Sends the extras that are due, and forgets what has timed out.
   *
   * @return the nanoseconds until it should be called again if no packet comes, which may be {@link
   *     Long#MAX_VALUE}
   */
  public long poll(long now) {
    this.now = now;
    recoder.expire();
    routes.expire(now);
    if (recoder.openGenerations() > 0) {
      return 2 * Timers.MILLISECOND;
    }
    taken.clear();
    return routes.isEmpty() ? Long.MAX_VALUE : options.idle;
  }

  /** At the end of input: sends the extras that are owed. */
  public void finish() {
    recoder.finish();
  }

  /** Changes {@linkplain LinkOptions#withExtra the extras}. */
  public void setExtra(int extra) {
    recoder.setExtra(extra);
  }

  /** How many packets were malformed or refused, told nothing new, or had no way on. */
  public long packetsDropped() {
    return dropped.get();
  }
}
