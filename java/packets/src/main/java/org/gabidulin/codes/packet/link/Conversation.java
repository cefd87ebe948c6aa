package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.generation.Outbound;
import org.gabidulin.codes.packet.internal.generation.Reporter;
import org.gabidulin.codes.packet.internal.message.Outbox;
import org.gabidulin.codes.packet.internal.path.Meters;
import org.gabidulin.codes.packet.internal.path.Path;
import org.gabidulin.codes.packet.internal.path.Paths;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.ControlPacket;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.link.LinkEvent.Kind;
import org.jspecify.annotations.Nullable;

/** One peer's layers, joined: its keys, its paths, the stream to it, and the streams from it. */
final class Conversation implements Paths.Owner {
  /** A path that has been dead for so long is worth a word. */
  private static final long SILENT = Timers.SECOND;

  final Host host;
  final Peer peer;
  final Paths paths;
  final Meters meters;
  final Outbox outbox;
  final @Nullable Greeter greeter;

  /**
   * The streams from the peer, the oldest first. An answering end has one. An opening end has one
   * for each time that the other has started.
   */
  final List<Arrivals> arrivals = new ArrayList<>(1);

  Sealer sealer;

  /** When it last sent or received anything that the application or the peer chose to send. */
  long activeAt;

  private final Set<Path> toldSilent = new HashSet<>(0);
  private long sentAt = Long.MIN_VALUE;
  private long publishedAt = -SILENT;

  Conversation(
      Host host, Directory directory, Peer peer, List<InetSocketAddress> addresses, Sealer sealer) {
    this.host = host;
    this.peer = peer;
    this.sealer = sealer;
    this.activeAt = host.context.now();
    this.paths = new Paths(host.transmitter, addresses, peer.wasOpenedHere(), this);
    this.meters = new Meters(paths);
    this.outbox =
        new Outbox(
            host.context,
            paths,
            identity(),
            generations -> tell(Kind.UNDELIVERED, peer.address(), generations));
    this.greeter = peer.wasOpenedHere() && host.shakesHands() ? new Greeter(this, directory) : null;
    publish();
  }

  private Outbound.Identity identity() {
    boolean reply = !peer.wasOpenedHere();
    long own = reply ? host.context.secret.nextLong() >>> (Long.SIZE - Header.OWN_BITS) : 0;
    return new Outbound.Identity(peer.stream(), peer.stream() ^ own, reply, host.fragments, sealer);
  }

  /** Goes on under the peer's new id, and these keys. */
  void restart(Sealer session) {
    sealer = session;
    paths.restart();
    meters.clear();
    outbox.restart(identity());
  }

  boolean hasKeys() {
    return greeter == null || greeter.hasKeys();
  }

  void send(ByteBuffer message, boolean last, Consumer<@Nullable IOException> receipt) {
    boolean trusted = paths.isValidated();
    long most = host.settings.maxBytes / (trusted ? 1 : 2);
    activeAt = host.context.now();
    sentAt = activeAt;
    outbox.offer(message, last, trusted ? host.trusted : host.doubtful, most, receipt);
  }

  boolean isIdle() {
    return host.context.now() - activeAt >= host.settings.idle
        && !outbox.isBusy()
        && arrivals.stream().noneMatch(stream -> stream.inbox.isHolding());
  }

  /** Something has come that only the peer could have sealed. */
  void heard() {
    activeAt = host.context.now();
    if (greeter != null) {
      greeter.heard();
    }
  }

  /** Acts on a sound control packet, and says whether it made sense. */
  boolean accept(Control control, Path from) {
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
    boolean sense = paths.accept(control, from);
    if (control instanceof Control.Ping || host.context.now() - publishedAt > SILENT / 10) {
      publish();
    }
    return sense;
  }

  /** Lets other threads see the paths as they are now. */
  void publish() {
    publishedAt = host.context.now();
    peer.paths = paths.active().stream().map(PathState::of).toList();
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

  @Override
  public byte @Nullable [] write(Control control) {
    return hasKeys()
        ? ControlPacket.write(control, peer.stream(), !peer.wasOpenedHere(), sealer)
        : null;
  }

  @Override
  public boolean isOpen() {
    return greeter == null || greeter.isOpen();
  }

  @Override
  public boolean isInUse() {
    return outbox.isBusy() || sentAt > host.context.now() - host.settings.deadline;
  }

  @Override
  public void wake() {
    outbox.wake();
  }

  @Override
  public void fellSilent(Path path, long silence) {
    if (greeter != null && paths.active().stream().allMatch(Path::isDoubtful)) {
      greeter.greet();
    }
    if (path.isDead() && silence >= SILENT) {
      tellSilent(path);
      publish();
    }
  }

  void tellSilent(Path path) {
    if (!toldSilent.contains(path) && host.tell(LinkTrouble.Kind.SILENT, path.address, "")) {
      toldSilent.add(path);
    }
  }

  @Override
  public void cameBack(Path path) {
    if (toldSilent.remove(path)) {
      host.tell(LinkTrouble.Kind.BACK, path.address, "");
    }
    publish();
  }

  @Override
  public void refused(Path path, IOException cause) {
    host.tell(LinkTrouble.Kind.REFUSED, path.address, String.valueOf(cause.getMessage()));
  }

  void stop() {
    if (greeter != null) {
      greeter.stop();
    }
    paths.stop();
    meters.clear();
  }
}
