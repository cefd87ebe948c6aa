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

  private final Host host;
  private final Context context;

  /** Those opened here, by the part of the id that their replies share. */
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

  Conversation open(InetSocketAddress address) {
    if (opened.size() >= host.settings.maxPeers) {
      forget(Collections.min(opened.values(), Comparator.comparingLong(c -> c.activeAt)));
    }
    long id;
    do {
      id = context.secret.nextLong();
    } while (find(id, true) != null);
    Conversation conversation = enter(id, true, address);
    opened.put(id >>> Header.OWN_BITS, conversation);
    byAddress.put(address, conversation);
    sweep.setBy(context.now() + host.settings.idle);
    return conversation;
  }

  private Conversation enter(long id, boolean openedHere, InetSocketAddress address) {
    Peer peer = new Peer(++entered, id, openedHere, address, new Counts(new Tally(context.total)));
    Conversation conversation = new Conversation(host, peer);
    byPeer.put(peer, conversation);
    return conversation;
  }

  @Override
  public Sealer sealerOf(Header header) {
    Conversation known = find(header.stream(), header.has(Header.REPLY));
    return known != null ? known.sealer : host.sealer.in(header.stream());
  }

  /** A reply to a conversation that has been forgotten meanwhile is heard by nobody. */
  @Override
  public Reader began(Inbound stream, Object neighbour) {
    long id = stream.latest().stream();
    if (stream.latest().has(Header.REPLY)) {
      Conversation conversation = find(id, true);
      return conversation == null ? Reader.DEAF : attach(conversation, stream, () -> {});
    }
    Conversation conversation = enter(id, false, (InetSocketAddress) neighbour);
    answered.putIfAbsent(id, conversation);
    return attach(conversation, stream, () -> forget(conversation));
  }

  private static Reader attach(Conversation conversation, Inbound stream, Runnable forgotten) {
    Arrivals arrivals = new Arrivals(conversation, stream, forgotten);
    conversation.arrivals.add(arrivals);
    return arrivals;
  }

  /** Forgets the oldest of a peer's starts, if it has had too many. */
  void trim(Conversation conversation) {
    while (conversation.arrivals.size() > MOST_STARTS) {
      receiver.forget(conversation.arrivals.get(0).stream);
    }
  }

  private void sweep() {
    opened.values().stream().filter(Conversation::isIdle).toList().forEach(this::forget);
    if (!opened.isEmpty()) {
      sweep.setBy(context.now() + Math.max(host.settings.idle / 4, Timers.MILLISECOND));
    }
  }

  private void forget(Conversation conversation) {
    Peer peer = conversation.peer;
    List.copyOf(conversation.arrivals).forEach(arrivals -> receiver.forget(arrivals.stream));
    opened.remove(peer.stream() >>> Header.OWN_BITS, conversation);
    answered.remove(peer.stream(), conversation);
    byAddress.remove(peer.address(), conversation);
    byPeer.remove(peer);
    conversation.outbox.fail(new IOException("the peer has been forgotten"));
    conversation.tell(LinkEvent.Kind.FORGOTTEN, peer.address(), 1);
  }

  void finish() {
    receiver.finish();
    List.copyOf(opened.values()).forEach(this::forget);
    sweep.cancel();
  }
}
