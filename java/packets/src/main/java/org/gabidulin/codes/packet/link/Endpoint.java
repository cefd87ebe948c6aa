package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Set;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.internal.intake.Tally.Count;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * One end of any number of conversations. It takes messages, datagrams and the time, and gives
 * datagrams, messages and events. It has no socket, no thread and no clock: after each {@link
 * #send} or {@link #accept}, or a run of them, call {@link #poll}, and again when that says.
 *
 * <p>Each {@code now} is in nanoseconds, as from {@link System#nanoTime}. An endpoint belongs to
 * one thread at a time, except for {@link #counts}, {@link #peers} and {@link #setExtra}.
 */
public final class Endpoint {
  /** Hears what comes. It may call {@link #send}, and no other method that takes the time. */
  public interface Listener {
    /** A message, in the buffer's remaining bytes, which are lent until the call returns. */
    default void message(Peer peer, ByteBuffer message) {}

    /**
     * For an endpoint {@linkplain #ofBytes of bytes}: each generation in order. Its data is lent.
     */
    default void outcome(Peer peer, Outcome outcome) {}

    /** A loss, a bad neighbour, or the end of a peer. */
    default void event(LinkEvent event) {}
  }

  /** Hears once what became of a message. It may call what a {@link Listener} may. */
  @FunctionalInterface
  public interface Receipt {
    /**
     * The message has left or, if it is reliable, has been acknowledged; or else it has failed.
     *
     * @param failure null, or why the message may not have arrived
     */
    @SuppressWarnings("exports") // callers do not need the annotation's module
    void settled(@Nullable IOException failure);
  }

  /** The packets that one poll sends at most: what a Netty channel reads in one turn. */
  private static final int BURST = 16;

  /** Above this backlog a producer should wait. It is twice a reliable stream's window. */
  private static final long HIGH_WATER = 4 << 20;

  private final Station station;
  private final Directory directory;
  private final Counts counts;
  private final HeaderReader headers = new HeaderReader();
  private final @Nullable Shape only;
  private final long origin;

  /** An endpoint for messages, which keep their boundaries. */
  public Endpoint(LinkOptions options, Listener listener, long now) {
    this(options, true, listener, now);
  }

  private Endpoint(LinkOptions options, boolean fragments, Listener listener, long now) {
    this.station = new Station(options.values, fragments, listener);
    this.directory = new Directory(station);
    this.counts = new Counts(directory.intake.total());
    this.only = options.values.onlyFormat ? options.values.shape() : null;
    this.origin = now;
  }

  /**
   * An endpoint whose streams are runs of bytes, as a file's is. What is sent is joined and cut at
   * will, and {@link Listener#outcome} gets it.
   */
  public static Endpoint ofBytes(LinkOptions options, Listener listener, long now) {
    return new Endpoint(options, false, listener, now);
  }

  private long at(long now) {
    directory.now = Math.max(directory.now, now - origin);
    return directory.now;
  }

  /** Opens a new conversation. Nothing is sent until there is a message. */
  public Peer open(InetSocketAddress address, long now) {
    at(now);
    return directory.open(address).peer;
  }

  /**
   * The peer that was last opened to an address, or else the one last heard through it, or else a
   * new one. To answer a message, use its own peer.
   */
  public Peer peerAt(InetSocketAddress address, long now) {
    Conversation known = directory.at(address);
    return known != null ? known.peer : open(address, now);
  }

  /** Whether a peer has not been {@linkplain LinkEvent.Kind#FORGOTTEN forgotten}. */
  public boolean knows(Peer peer) {
    return directory.of(peer) != null;
  }

  /**
   * Copies the buffer's remaining bytes as a message, without moving its position. The receipt
   * fails at once if the message is too long or finds no room, or the peer has been forgotten.
   */
  public void send(Peer peer, ByteBuffer message, Receipt receipt, long now) {
    offer(peer, message, false, receipt, now);
  }

  /** As {@link #send}, and ends the stream. Bytes that fit one generation stay together. */
  public void sendLast(Peer peer, ByteBuffer message, Receipt receipt, long now) {
    offer(peer, message, true, receipt, now);
  }

  private void offer(Peer peer, ByteBuffer message, boolean last, Receipt receipt, long now) {
    Conversation conversation = directory.of(peer);
    int most = station.options.maxMessageSize;
    if (conversation == null) {
      receipt.settled(new IOException("the peer has been forgotten"));
    } else if (conversation.outbound.isEnding()) {
      receipt.settled(new IOException("the stream has ended"));
    } else if (message.remaining() > most) {
      receipt.settled(new IOException("the message is longer than " + most + " bytes"));
    } else if (!conversation.offer(message, last, receipt, at(now))) {
      receipt.settled(new IOException("too many bytes are waiting to be sent"));
    }
  }

  /** Whether so little waits for all peers together that a producer should go on. */
  public boolean isWritable() {
    return station.trusted.bytes() < Math.min(HIGH_WATER, station.options.maxBytes / 4);
  }

  /** Whether every message is settled, and no packet waits. */
  public boolean isDrained() {
    return station.trusted.bytes() + station.doubtful.bytes() == 0
        && station.outbox.nextDue() == Timers.NEVER;
  }

  /** Lets the messages that wait for others leave with the next poll. */
  public void flush() {
    directory.all().forEach(conversation -> conversation.outbound.hurry());
  }

  /**
   * Takes the buffer's remaining bytes as a datagram, without moving its position. Whatever is not
   * a packet for this endpoint is dropped and counted.
   */
  public void accept(ByteBuffer packet, InetSocketAddress sender, long now) {
    long time = at(now);
    boolean taken =
        Control.isControl(packet) ? acceptControl(packet, time) : acceptCoded(packet, sender, time);
    if (!taken) {
      counts.tally.add(Count.RECEIVED, 1);
      counts.tally.add(Count.BAD, 1);
    }
  }

  private boolean acceptControl(ByteBuffer packet, long now) {
    Conversation conversation = directory.find(Control.openerOf(packet), Control.isReply(packet));
    Control control = conversation == null ? null : Control.read(packet, station.sealer);
    if (conversation == null || control == null || control.opener() != conversation.peer.stream()) {
      return false;
    }
    if (!conversation.accept(control.body(), now)) {
      conversation.peer.counts().tally.add(Count.RECEIVED, 1);
      conversation.peer.counts().tally.add(Count.LATE, 1);
    }
    directory.trim(conversation);
    return true;
  }

  private boolean acceptCoded(ByteBuffer packet, InetSocketAddress sender, long now) {
    Header header = headers.ofPacket(packet).orElse(null);
    if (header == null
        || header.has(Header.KEYED) != station.sealer.isKeyed()
        || (only != null && !header.fits(only))) {
      return false;
    }
    if (!header.has(Header.REPLY)) {
      directory.intake.accept(header, packet, header.stream(), sender, now);
      return true;
    }
    Conversation conversation = directory.find(header.stream(), true);
    if (conversation != null) {
      directory.intake.accept(header, packet, conversation.peer.stream(), sender, now);
      directory.trim(conversation);
    }
    return conversation != null;
  }

  /**
   * Does what is due, and sends a few packets. Read the datagrams that wait first, or they may be
   * taken for lost.
   *
   * @return the nanoseconds until it should be called again, which may be 0 or {@link
   *     Long#MAX_VALUE}
   */
  public long poll(PacketSink sink, long now) {
    long time = at(now);
    station.timers.ring(time);
    int sent = 0;
    do {
      fillOutbox(time);
    } while (sent++ < BURST && station.outbox.sendOne(sink, time));
    long due = Math.min(station.timers.nextDue(), station.outbox.nextDue());
    return due == Timers.NEVER ? Long.MAX_VALUE : Math.max(due - time, 0);
  }

  /** The peers take turns, a generation each. */
  private void fillOutbox(long now) {
    while (!station.outbox.hasCoded() && !station.ready.isEmpty()) {
      Outbound turn = station.ready.iterator().next();
      station.ready.remove(turn);
      if (turn.step(now)) {
        turn.wake();
      }
    }
  }

  /** Delivers what can still be decoded, fails what has not left, and forgets every peer. */
  public void finish(long now) {
    at(now);
    directory.finish();
    station.outbox.clear();
  }

  /** Changes {@linkplain LinkOptions#withExtra the extras}, from the next generation on. */
  public void setExtra(int extra) {
    station.extra = LinkOptions.checkedExtra(extra);
  }

  /** What has come in all, from peers and from strangers. */
  public Counts counts() {
    return counts;
  }

  /** The peers that it knows now. */
  public Set<Peer> peers() {
    return directory.peers();
  }
}
