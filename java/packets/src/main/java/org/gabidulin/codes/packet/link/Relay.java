package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Recent;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.generation.Mixer;
import org.gabidulin.codes.packet.internal.path.Hop;
import org.gabidulin.codes.packet.internal.path.Transmitter;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.ControlPacket;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Stamp;

/**
 * Recodes packets toward some recipients, and their replies back to where each conversation came
 * from. It needs no key, and gives each hop the extras that its reports call for. Like an {@link
 * Endpoint} it has no socket and no clock, and belongs to one thread at a time, except for {@link
 * #setExtra} and {@link #packetsDropped}.
 */
public final class Relay {
  private static final int MOST_QUOTAS = 16_384;

  /** In multiples of n: the packets with one header that are taken from one neighbour. */
  private static final int QUOTA = 4;

  private record Quota(Header header, InetSocketAddress neighbour) {}

  /** A neighbour in one conversation. */
  private record Link(long conversation, InetSocketAddress neighbour) {}

  private final Context context;
  private final List<InetSocketAddress> recipients;
  private final PacketSink sink;
  private final Mixer mixer;
  private final Routes routes;
  private final HeaderReader headers = new HeaderReader();
  private final Map<Quota, int[]> taken = new Recent<>(MOST_QUOTAS);
  private final Map<Link, Hop> hops;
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
    this.hops = new Recent<>(4 * context.settings.maxPeers);
    this.mixer = new Mixer(context, new Outlet());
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
    boolean reply = ControlPacket.has(packet, Header.REPLY);
    if (ControlPacket.has(packet, ControlPacket.HOP)) {
      if (ControlPacket.read(packet, Sealer.PLAIN) instanceof Control.HopReport report
          && (reply ? recipients.contains(sender) : sender.equals(routes.wayBack(opener)))) {
        hop(opener, sender).loss.report(report.losses(), false);
        return true;
      }
      return false;
    }
    ByteBuffer onward = ControlPacket.passedOn(packet, reply ? 1 : recipients.size());
    if (onward == null || !hasWay(opener, reply, sender, packet.remaining())) {
      return false;
    }
    forward(onward, opener, reply);
    return true;
  }

  private boolean acceptCoded(ByteBuffer packet, InetSocketAddress sender) {
    Header header = context.settings.admit(headers, packet);
    if (header == null
        || !hasWay(header.stream(), header.has(Header.REPLY), sender, packet.remaining())) {
      return false;
    }
    int stamp = Stamp.read(packet);
    boolean reply = header.has(Header.REPLY);
    routes.flow(header.stream(), reply).heard(Stamp.isOn(packet), stamp);
    if (Stamp.path(stamp) != Stamp.ONE_WAY) {
      Control report = hop(header.stream(), sender).add(stamp, context.now());
      if (report != null) {
        long opener = routes.opener(header.stream());
        send(ByteBuffer.wrap(ControlPacket.write(report, opener, !reply, Sealer.PLAIN)), sender);
      }
    }
    return isWithinQuota(header, sender) && mixer.accept(header, packet);
  }

  private Hop hop(long stream, InetSocketAddress neighbour) {
    Link link = new Link(stream >>> Header.OWN_BITS, neighbour);
    return hops.computeIfAbsent(link, unknown -> new Hop(context.settings));
  }

  private final class Outlet implements Mixer.Outlet {
    @Override
    public void send(Header header, ByteBuffer packet) {
      boolean reply = header.has(Header.REPLY);
      if (header.version() > 1) {
        routes.flow(header.stream(), reply).stamp(packet);
      }
      forward(packet, header.stream(), reply);
    }

    /** All recipients get the same packets, so the worst hop decides. */
    @Override
    public int needed(Header header) {
      InetSocketAddress back = routes.wayBack(header.stream());
      return (header.has(Header.REPLY) ? Stream.ofNullable(back) : recipients.stream())
          .mapToInt(next -> hop(header.stream(), next).loss.ample(header.shape().k()))
          .max()
          .orElse(0);
    }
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
      if (held.hasUrgent()) {
        throw new PacketSink.Full();
      }
      sink.send(packet.duplicate(), recipient);
    } catch (PacketSink.Full later) {
      byte[] copy = ByteBuffer.allocate(packet.remaining()).put(packet.duplicate()).array();
      dropped.addAndGet(held.addUrgent(copy, recipient, null) ? 0 : 1);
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
