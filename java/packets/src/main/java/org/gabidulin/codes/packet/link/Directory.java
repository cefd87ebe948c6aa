package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.gabidulin.codes.packet.internal.intake.Decoded;
import org.gabidulin.codes.packet.internal.intake.Inbound;
import org.gabidulin.codes.packet.internal.intake.Intake;
import org.gabidulin.codes.packet.internal.intake.Neighbour;
import org.gabidulin.codes.packet.internal.intake.Rules;
import org.gabidulin.codes.packet.internal.intake.Tally;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.jspecify.annotations.Nullable;

/** An endpoint's conversations: how each is found, and when it is forgotten. */
final class Directory implements Intake.Listener {
  /** How many of an answering end's starts the opening end remembers. */
  private static final int MOST_STARTS = 8;

  final Intake intake;

  private final Station station;

  /** Those opened here, by the part of the id that their replies share. */
  private final Map<Long, Conversation> opened = new HashMap<>();

  /** Those answered, by the opening stream's id. */
  private final Map<Long, Conversation> answered = new HashMap<>();

  private final Map<Inbound, Conversation> byStream = new HashMap<>();
  private final Map<Peer, Conversation> byPeer = new ConcurrentHashMap<>();
  private final Map<InetSocketAddress, Conversation> byAddress = new HashMap<>();
  private final Timers.Alarm sweep;

  /** The time of the call that is being served. */
  long now;

  Directory(Station station) {
    LinkOptions.Values options = station.options;
    this.station = station;
    var times =
        new Rules.Times(
            options.grace, options.gap, options.timeout, options.deadline, options.idle);
    var limits = new Rules.Limits(options.maxPeers, Integer.MAX_VALUE, options.maxBytes);
    var rules =
        new Rules(options.margin, true, options.ordered || !station.fragments, true, times, limits);
    this.intake =
        new Intake(rules, station.workspace, station.sealer, station.timers, station.random, this);
    this.sweep = station.timers.alarm(this::sweep);
  }

  Set<Peer> peers() {
    return Set.copyOf(byPeer.keySet());
  }

  Collection<Conversation> all() {
    return byPeer.values();
  }

  @Nullable Conversation of(Peer peer) {
    return byPeer.get(peer);
  }

  @Nullable Conversation at(InetSocketAddress address) {
    return byAddress.get(address);
  }

  /** The conversation in which the other end uses this id, as the answering end or not. */
  @Nullable Conversation find(long stream, boolean reply) {
    return reply ? opened.get(stream >>> Header.OWN_BITS) : answered.get(stream);
  }

  Conversation open(InetSocketAddress address) {
    if (opened.size() >= station.options.maxPeers) {
      forget(Collections.min(opened.values(), Comparator.comparingLong(c -> c.activeAt)));
    }
    long id;
    do {
      id = station.secret.nextLong();
    } while (find(id, true) != null);
    Neighbour chosen = Neighbour.chosen(address);
    Conversation conversation = enter(id, true, () -> chosen);
    opened.put(id >>> Header.OWN_BITS, conversation);
    byAddress.put(address, conversation);
    sweep.setBy(now + station.options.idle);
    return conversation;
  }

  private Conversation enter(long id, boolean openedHere, Supplier<Neighbour> neighbour) {
    Counts counts = new Counts(new Tally(intake.total()));
    Peer peer = new Peer(id, openedHere, neighbour.get().address(), counts);
    Conversation conversation = new Conversation(station, peer, neighbour, now);
    byPeer.put(peer, conversation);
    return conversation;
  }

  @Override
  public void began(Inbound stream, long time) {
    Conversation conversation;
    if (stream.latest().has(Header.REPLY)) {
      conversation = find(stream.id(), true);
    } else {
      conversation = enter(stream.id(), false, stream.neighbours()::answered);
      answered.putIfAbsent(stream.id(), conversation);
    }
    if (conversation != null) {
      conversation.attach(stream);
      byStream.put(stream, conversation);
    }
  }

  /** Forgets the oldest of a peer's starts, if it has had too many. */
  void trim(Conversation conversation) {
    while (conversation.inbound.size() > MOST_STARTS) {
      intake.forget(conversation.inbound.keySet().iterator().next(), now);
    }
  }

  @Override
  public void delivered(Inbound stream, Decoded generation) {
    Conversation conversation = byStream.get(stream);
    if (conversation != null) {
      list(conversation);
      conversation.delivered(stream, generation, now);
    }
  }

  /** An address stands for the peer opened to it, or else for the one last heard through it. */
  private void list(Conversation conversation) {
    if (!conversation.peer.wasOpenedHere()) {
      byAddress.remove(conversation.listedAt, conversation);
      conversation.listedAt = conversation.address();
      byAddress.merge(
          conversation.listedAt,
          conversation,
          (before, heard) -> before.peer.wasOpenedHere() ? before : heard);
    }
  }

  @Override
  public void lost(Inbound stream, long first, long count) {
    Conversation conversation = byStream.get(stream);
    if (conversation != null) {
      conversation.lost(stream, first, count);
    }
  }

  @Override
  public void polluted(Inbound stream, InetSocketAddress neighbour, int packets) {
    Conversation conversation = byStream.get(stream);
    if (conversation != null) {
      station.listener.event(
          new LinkEvent(LinkEvent.Kind.POLLUTED, conversation.peer, neighbour, packets));
    }
  }

  @Override
  public void report(Inbound stream, Control.Report report) {
    Conversation conversation = byStream.get(stream);
    if (conversation != null) {
      conversation.send(report);
    }
  }

  @Override
  public boolean isInUse(Inbound stream, long time) {
    Conversation conversation = byStream.get(stream);
    return conversation != null && (conversation.peer.wasOpenedHere() || !isIdle(conversation));
  }

  private boolean isIdle(Conversation conversation) {
    return now - conversation.activeAt >= station.options.idle && !conversation.outbound.isBusy();
  }

  @Override
  public void forgotten(Inbound stream) {
    Conversation conversation = byStream.remove(stream);
    if (conversation != null) {
      conversation.detach(stream);
      if (!conversation.peer.wasOpenedHere()) {
        forget(conversation);
      }
    }
  }

  private void sweep(long time) {
    opened.values().stream().filter(this::isIdle).toList().forEach(this::forget);
    if (!opened.isEmpty()) {
      sweep.setBy(time + Math.max(station.options.idle / 4, Timers.MILLISECOND));
    }
  }

  private void forget(Conversation conversation) {
    Peer peer = conversation.peer;
    List.copyOf(conversation.inbound.keySet()).forEach(stream -> intake.forget(stream, now));
    opened.remove(peer.stream() >>> Header.OWN_BITS, conversation);
    answered.remove(peer.stream(), conversation);
    byAddress.remove(conversation.listedAt, conversation);
    byPeer.remove(peer);
    conversation.outbound.fail(new IOException("the peer has been forgotten"));
    conversation.tell(LinkEvent.Kind.FORGOTTEN, 1);
  }

  void finish() {
    intake.finish(now);
    List.copyOf(opened.values()).forEach(this::forget);
    sweep.cancel();
  }
}
