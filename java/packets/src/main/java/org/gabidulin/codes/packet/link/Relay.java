package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Recent;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.generation.Mixer;
import org.gabidulin.codes.packet.internal.path.Transmitter;
import org.gabidulin.codes.packet.internal.wire.ControlPacket;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;

/**
 * Recodes packets toward some recipients, and their replies back to where each conversation came
 * from. It needs no key. Like an {@link Endpoint} it has no socket and no clock, and belongs to one
 * thread at a time, except for {@link #setExtra} and {@link #packetsDropped}.
 */
public final class Relay {
  private static final int MOST_QUOTAS = 16_384;

  /** In multiples of n: the packets with one header that are taken from one neighbour. */
  private static final int QUOTA = 4;

  private record Quota(Header header, InetSocketAddress neighbour) {}

  private final Context context;
  private final List<InetSocketAddress> recipients;
  private final PacketSink sink;
  private final Mixer mixer;
  private final Routes routes;
  private final HeaderReader headers = new HeaderReader();
  private final Map<Quota, int[]> taken = new Recent<>(MOST_QUOTAS);
  private final AtomicLong dropped = new AtomicLong();

  /** What the sink had no room for. */
  private final Transmitter held;

  private final Sending sending;

  /**
   * A relay that holds nothing yet.
   *
   * @param recipients the next hops, each of which gets every packet; replies are taken only from
   *     these
   */
  public Relay(LinkOptions options, List<InetSocketAddress> recipients, PacketSink sink) {
    if (recipients.isEmpty()) {
      throw new IllegalArgumentException("a relay needs a recipient");
    }
    this.context = new Context(options.values().with(v -> v.lending = true));
    this.recipients = List.copyOf(recipients);
    this.sink = sink;
    this.routes = new Routes(context);
    this.held = new Transmitter(context);
    this.sending = new Sending(context, held);
    this.mixer =
        new Mixer(
            context,
            (header, packet) -> forward(packet, header.stream(), header.has(Header.REPLY)));
  }

  /**
   * Takes the buffer's remaining bytes as a datagram, without moving its position.
   *
   * @return whether it told something new; if not, it is counted
   */
  public boolean accept(ByteBuffer packet, InetSocketAddress sender, long now) {
    context.tick(now);
    boolean news =
        ControlPacket.matches(packet) ? acceptControl(packet, sender) : acceptCoded(packet, sender);
    if (!news) {
      dropped.incrementAndGet();
    }
    return news;
  }

  private boolean acceptControl(ByteBuffer packet, InetSocketAddress sender) {
    long opener = ControlPacket.opener(packet);
    boolean reply = ControlPacket.isReply(packet);
    ByteBuffer onward = ControlPacket.passedOn(packet, reply ? 1 : recipients.size());
    if (onward == null || !hasWay(opener, reply, sender, packet.remaining())) {
      return false;
    }
    forward(onward, opener, reply);
    return true;
  }

  private boolean acceptCoded(ByteBuffer packet, InetSocketAddress sender) {
    Header header = context.settings.admit(headers, packet);
    return header != null
        && hasWay(header.stream(), header.has(Header.REPLY), sender, packet.remaining())
        && isWithinQuota(header, sender)
        && mixer.accept(header, packet);
  }

  /** Learns the way back from what goes forward, and says whether the packet has a way on. */
  private boolean hasWay(long stream, boolean reply, InetSocketAddress sender, int bytes) {
    if (reply) {
      return recipients.contains(sender) && routes.answered(stream);
    }
    routes.heard(stream, sender, bytes);
    return true;
  }

  private boolean isWithinQuota(Header header, InetSocketAddress sender) {
    int[] count = taken.computeIfAbsent(new Quota(header, sender), unused -> new int[1]);
    count[0] = Math.min(count[0] + 1, Short.MAX_VALUE);
    return count[0] <= QUOTA * header.shape().n();
  }

  private void forward(ByteBuffer packet, long stream, boolean reply) {
    InetSocketAddress back = reply ? routes.spend(stream, packet.remaining()) : null;
    if (back != null) {
      send(packet, back);
    }
    for (int i = 0; !reply && i < recipients.size(); i++) {
      send(packet, recipients.get(i));
    }
  }

  private void send(ByteBuffer packet, InetSocketAddress recipient) {
    try {
      if (held.nextDue() != Timers.NEVER) {
        throw new PacketSink.Full();
      }
      sink.send(packet.duplicate(), recipient);
    } catch (PacketSink.Full later) {
      byte[] copy = ByteBuffer.allocate(packet.remaining()).put(packet.duplicate()).array();
      dropped.addAndGet(held.addUrgent(copy, recipient) ? 0 : 1);
    } catch (IOException refused) {
      dropped.incrementAndGet();
    }
  }

  /**
   * Sends what is due, and forgets what has timed out.
   *
   * @return the nanoseconds until it should be called again if no packet comes, which may be {@link
   *     Long#MAX_VALUE}
   */
  public long poll(long now) {
    context.tick(now);
    context.ring();
    while (sending.sendOne(sink)) {
      // until the sink is full again
    }
    if (mixer.held() == 0 && !taken.isEmpty()) {
      taken.clear();
    }
    return sending.delay();
  }

  /** At the end of input: sends the extras that are owed. */
  public void finish() {
    mixer.finish();
  }

  /** Changes {@linkplain LinkOptions#withExtra the extras}. */
  public void setExtra(int extra) {
    context.extra = Settings.checkedExtra(extra);
  }

  /** How many packets were malformed or refused, told nothing new, or had no way on. */
  public long packetsDropped() {
    return dropped.get();
  }
}
