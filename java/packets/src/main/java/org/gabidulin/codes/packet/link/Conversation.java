package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.generation.Outbound;
import org.gabidulin.codes.packet.internal.generation.Reporter;
import org.gabidulin.codes.packet.internal.message.Outbox;
import org.gabidulin.codes.packet.internal.path.Paths;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.ControlPacket;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.link.LinkEvent.Kind;
import org.jspecify.annotations.Nullable;

/** One peer's layers, joined: its paths, the stream to it, and the streams from it. */
final class Conversation {
  final Host host;
  final Peer peer;
  final Paths paths;
  final Sealer sealer;
  final Outbox outbox;

  /**
   * The streams from the peer, the oldest first. An answering end has one. An opening end has one
   * for each time that the other has started.
   */
  final List<Arrivals> arrivals = new ArrayList<>(1);

  long activeAt;

  Conversation(Host host, Peer peer) {
    Context context = host.context;
    boolean reply = !peer.wasOpenedHere();
    long own = reply ? context.secret.nextLong() >>> (Long.SIZE - Header.OWN_BITS) : 0;
    long id = peer.stream() ^ own;
    int flags = reply ? Header.REPLY : 0;
    this.host = host;
    this.peer = peer;
    this.activeAt = context.now();
    this.sealer = host.sealer.in(peer.stream());
    this.paths =
        new Paths(
            host.transmitter,
            peer.address(),
            !reply,
            control -> ControlPacket.write(control, peer.stream(), reply, sealer));
    this.outbox =
        new Outbox(
            context,
            paths,
            host.fragments,
            own,
            owner -> new Outbound(context, paths, sealer, id, flags, host.fragments, owner),
            generations -> tell(Kind.UNDELIVERED, peer.address(), generations));
  }

  void send(ByteBuffer message, boolean last, Consumer<@Nullable IOException> receipt) {
    boolean trusted = paths.isValidated();
    long most = host.settings.maxBytes / (trusted ? 1 : 2);
    activeAt = host.context.now();
    outbox.offer(message, last, trusted ? host.trusted : host.doubtful, most, receipt);
  }

  boolean isIdle() {
    return host.context.now() - activeAt >= host.settings.idle
        && !outbox.isBusy()
        && arrivals.stream().noneMatch(stream -> stream.inbox.isHolding());
  }

  /** Acts on a sound control packet, and says whether it made sense. */
  boolean accept(Control control) {
    if (control instanceof Control.Report report) {
      return outbox.accept(report);
    }
    if (control instanceof Control.Gone gone) {
      for (Arrivals stream : arrivals) {
        Reporter reporter = stream.stream.reporter();
        if (reporter != null && stream.ownBits() == gone.stream()) {
          reporter.accept(gone);
        }
      }
      return true;
    }
    if (control instanceof Control.Challenge challenge && peer.wasOpenedHere()) {
      paths.send(new Control.Echo(challenge.token()));
      return true;
    }
    if (control instanceof Control.Echo echo && !peer.wasOpenedHere()) {
      paths.echoed(echo.token());
      outbox.wake();
      return true;
    }
    return false;
  }

  /** The reporters whose senders may still be waiting. */
  Stream<Reporter> awaited() {
    return arrivals.stream()
        .flatMap(stream -> Stream.ofNullable(stream.stream.reporter()))
        .filter(Reporter::isAwaited);
  }

  void tell(Kind kind, InetSocketAddress address, long count) {
    if (count > 0) {
      Host.call(() -> host.listener.event(new LinkEvent(kind, peer, address, count)));
    }
  }
}
