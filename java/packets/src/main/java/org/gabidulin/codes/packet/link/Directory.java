package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Tally;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.generation.Inbound;
import org.gabidulin.codes.packet.internal.generation.Reader;
import org.gabidulin.codes.packet.internal.generation.Receiver;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.jspecify.annotations.Nullable;

/** An endpoint's conversations: how each is found, and when it is forgotten. */
final class Directory implements Receiver.Owner {
  /** How many of an answering end's starts the opening end remembers. */
  private static final int MOST_STARTS = 8;

  final Receiver receiver;
  final @Nullable Porter porter;

  /** The path's number in the packet that is being served. */
  int arrivingOn;

  private final Host host;
  private final Context context;

  /** Those opened here, by the part of the id that their replies share. One may have two ids. */
  private final Map<Long, Conversation> opened = new HashMap<>();

  /** Those answered, by the opening stream's id. */
  private final Map<Long, Conversation> answered = new HashMap<>();

  private final Map<Peer, Conversation> byPeer = new ConcurrentHashMap<>();

  /** The one last opened to each address. */
  private final Map<InetSocketAddress, Conversation> byAddress = new HashMap<>();

  private final Timers.Alarm sweep;
  private long entered;

  Directory(Host host) {
    this.host = host;
    this.context = host.context;
    this.receiver = new Receiver(context, true, this);
    this.porter = host.shakesHands() ? new Porter(host, answered::containsKey) : null;
    this.sweep = context.timers.alarm(this::sweep);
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

  Conversation open(List<InetSocketAddress> addresses) {
    makeRoom(opened);
    Conversation conversation = enter(newId(), true, addresses, host.newSealer());
    opened.put(conversation.peer.stream() >>> Header.OWN_BITS, conversation);
    byAddress.put(addresses.get(0), conversation);
    return conversation;
  }

  private long newId() {
    long id;
    do {
      id = context.secret.nextLong();
    } while (id == 0 || find(id, true) != null);
    return id;
  }

  /** A second id for a conversation, until it is {@linkplain #rename renamed} or lets it go. */
  long reserveId(Conversation conversation) {
    long id = newId();
    opened.put(id >>> Header.OWN_BITS, conversation);
    return id;
  }

  void releaseId(long id) {
    opened.remove(id >>> Header.OWN_BITS);
  }

  /** Gives a conversation the id and the keys of its latest handshake. */
  void rename(Conversation conversation, long id, Sealer session) {
    List.copyOf(conversation.arrivals).forEach(arrivals -> receiver.forget(arrivals.stream));
    if (id != conversation.peer.stream()) {
      releaseId(conversation.peer.stream());
    }
    conversation.peer.stream = id;
    conversation.restart(session);
  }

  private void makeRoom(Map<Long, Conversation> among) {
    if (among.size() >= host.settings.maxPeers) {
      forget(Collections.min(among.values(), Comparator.comparingLong(c -> c.activeAt)));
    }
  }

  private Conversation enter(
      long id, boolean openedHere, List<InetSocketAddress> addresses, Sealer sealer) {
    Counts counts = new Counts(new Tally(context.total));
    Peer peer = new Peer(++entered, id, openedHere, addresses.get(0), counts);
    Conversation conversation = new Conversation(host, this, peer, addresses, sealer);
    byPeer.put(peer, conversation);
    sweep.setBy(context.now() + host.settings.idle);
    return conversation;
  }

  /** Begins the conversation of a guest whose control packet has proved its keys. */
  Conversation admit(long id, Sealer session, InetSocketAddress from) {
    makeRoom(answered);
    return answer(id, session, from);
  }

  private Conversation answer(long id, Sealer sealer, InetSocketAddress from) {
    if (porter != null) {
      porter.admit(id);
    }
    Conversation conversation = enter(id, false, List.of(from), sealer);
    conversation.paths.arrival(from, arrivingOn);
    answered.putIfAbsent(id, conversation);
    return conversation;
  }

  /** The keys under which the other end uses this id, or null if it has none. */
  @Nullable Sealer keysOf(long stream, boolean reply) {
    Conversation known = find(stream, reply);
    if (known == null) {
      return reply ? null : porter == null ? host.newSealer() : porter.sessionOf(stream);
    }
    boolean present = (known.peer.stream() ^ stream) >>> Header.OWN_BITS == 0;
    return present && known.hasKeys() ? known.sealer : null;
  }

  @Override
  public Sealer sealerOf(Header header) {
    return Objects.requireNonNull(keysOf(header.stream(), header.has(Header.REPLY)));
  }

  /** A stream whose keys have been forgotten meanwhile is heard by nobody. */
  @Override
  public Reader began(Inbound stream, Object neighbour) {
    long id = stream.latest().stream();
    boolean reply = stream.latest().has(Header.REPLY);
    Conversation known = find(id, reply);
    if ((reply || porter != null) && keysOf(id, reply) != stream.sealer) {
      return Reader.DEAF;
    }
    boolean joins = known != null && (reply || known.arrivals.isEmpty());
    Conversation conversation =
        known != null && joins ? known : answer(id, stream.sealer, (InetSocketAddress) neighbour);
    Runnable forgotten = reply ? () -> {} : () -> forget(conversation);
    Arrivals arrivals = new Arrivals(conversation, stream, !joins, forgotten);
    conversation.arrivals.add(arrivals);
    return arrivals;
  }

  /** Forgets the oldest of a peer's starts, if it has had too many. */
  void trim(Conversation conversation) {
    while (conversation.arrivals.size() > MOST_STARTS) {
      receiver.forget(conversation.arrivals.get(0).stream);
    }
  }

  /** An answered conversation that has a stream goes when the receiver forgets that. */
  private void sweep() {
    all().stream()
        .filter(one -> (one.peer.wasOpenedHere() || one.arrivals.isEmpty()) && one.isIdle())
        .sorted(Comparator.comparingLong(one -> one.peer.serial()))
        .toList()
        .forEach(this::forget);
    if (!byPeer.isEmpty()) {
      sweep.setBy(context.now() + Math.max(host.settings.idle / 4, Timers.MILLISECOND));
    }
  }

  private void forget(Conversation conversation) {
    Peer peer = conversation.peer;
    if (byPeer.remove(peer) == null) {
      return;
    }
    List.copyOf(conversation.arrivals).forEach(arrivals -> receiver.forget(arrivals.stream));
    opened.remove(peer.stream() >>> Header.OWN_BITS, conversation);
    answered.remove(peer.stream(), conversation);
    byAddress.remove(peer.firstAddress(), conversation);
    conversation.outbox.fail(new IOException("the peer has been forgotten"));
    conversation.stop();
    conversation.tell(LinkEvent.Kind.FORGOTTEN, peer.address(), 1);
  }

  void finish() {
    receiver.finish();
    List.copyOf(all()).forEach(this::forget);
    sweep.cancel();
  }
}
