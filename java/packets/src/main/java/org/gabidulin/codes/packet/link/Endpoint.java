package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.generation.Reporter;
import org.gabidulin.codes.packet.internal.path.Paths;
import org.jspecify.annotations.Nullable;

/**
 * One end of any number of conversations. It takes messages, datagrams and the time, and gives
 * datagrams, messages and events. It has no socket, no thread and no clock: after any of its
 * methods, or a run of them, call {@link #poll}, and again when that says.
 *
 * <p>Each {@code now} is in nanoseconds, as from {@link System#nanoTime}. An endpoint belongs to
 * one thread at a time, except for {@link #counts}, {@link #peers} and {@link #setExtra}.
 */
public final class Endpoint {
  /**
   * Hears what comes. It may call {@link #send}, and no other method that takes the time. If it
   * throws on a message or an event, that is logged, and the message counts as handed over.
   */
  public interface Listener {
    /**
     * Whether it would take a message now. While it would not, the peer's reliable writes wait, and
     * other messages are kept for as long as there is room. Call {@link #resume} when it changes.
     */
    default boolean isReady(Peer peer) {
      return true;
    }

    /** A message, in the buffer's remaining bytes, which are lent until the call returns. */
    default void message(Peer peer, ByteBuffer message) {}

    /**
     * For an endpoint {@linkplain #ofBytes of bytes}: each generation in order. Its data is lent.
     */
    default void outcome(Peer peer, Outcome outcome) {}

    /** A loss, a bad neighbour, or the end of a peer. */
    default void event(LinkEvent event) {}

    /** A wrong key, a dead path or the like. Unless this is overridden, it is logged. */
    default void trouble(LinkTrouble trouble) {
      Host.log().log(System.Logger.Level.WARNING, trouble.toString());
    }
  }

  /** Hears once what became of a message. It may call what a {@link Listener} may. */
  @FunctionalInterface
  public interface Receipt {
    /**
     * The message has left or, if it is reliable, the far application has been handed it; or else
     * it has failed.
     *
     * @param failure null, or why the message may not have arrived
     */
    @SuppressWarnings("exports") // callers do not need the annotation's module
    void settled(@Nullable IOException failure);
  }

  /** The coded packets that one poll sends at most: what a Netty channel reads in one turn. */
  private static final int BURST = 16;

  /** The longest that an endpoint which shuts down repeats its last reports. */
  private static final long LINGER = Timers.SECOND;

  private final Host host;
  private final Context context;
  private final Directory directory;
  private final Sending sending;
  private final Counts counts;
  private final Door door;
  private long lingerUntil = Timers.NEVER;
  private boolean saidFarewell;

  /** An endpoint for messages, which keep their boundaries. */
  public Endpoint(LinkOptions options, Listener listener, long now) {
    this(options, true, listener, now);
  }

  private Endpoint(LinkOptions options, boolean fragments, Listener listener, long now) {
    this.host = new Host(options.values(), fragments, listener, now);
    this.context = host.context;
    this.directory = new Directory(host);
    this.door = new Door(host, directory);
    this.sending = new Sending(context, host.transmitter);
    this.counts = new Counts(context.total);
  }

  /**
   * An endpoint whose streams are runs of bytes, as a file's is. What is sent is joined and cut at
   * will, and {@link Listener#outcome} gets it.
   */
  public static Endpoint ofBytes(LinkOptions options, Listener listener, long now) {
    return new Endpoint(options, false, listener, now);
  }

  /** Opens a new conversation. Nothing is sent until there is a message. */
  public Peer open(InetSocketAddress address, long now) {
    return open(List.of(address), now);
  }

  /**
   * Opens a new conversation over several paths, with one address for each. They share its
   * messages, and any of them may fail.
   *
   * @throws IllegalArgumentException unless there are from 1 to 7
   */
  public Peer open(List<InetSocketAddress> paths, long now) {
    context.tick(now);
    checkPaths(paths);
    return directory.open(List.copyOf(paths)).peer;
  }

  /**
   * Refuses addresses that {@link #open(List, long)} would refuse.
   *
   * @throws IllegalArgumentException unless there are from 1 to 7
   */
  public static void checkPaths(List<InetSocketAddress> paths) {
    Settings.checked("the number of paths", paths.size(), 1, Paths.MOST);
  }

  /**
   * The peer that was last opened to an address, or else a new one. To answer a message, use its
   * own peer, since several may be behind one address.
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
    context.tick(now);
    Conversation conversation = directory.of(peer);
    if (lingerUntil != Timers.NEVER) {
      receipt.settled(new IOException("the endpoint has been shut down"));
    } else if (conversation == null) {
      receipt.settled(new IOException("the peer has been forgotten"));
    } else {
      conversation.send(message, last, failure -> Host.call(() -> receipt.settled(failure)));
    }
  }

  /** Whether so little waits for all peers together that a producer should go on. */
  public boolean isWritable() {
    return host.trusted.isWritable(host.settings);
  }

  /**
   * Whether more is being offered to a peer than its paths carry, so that messages wait ever
   * longer. A producer that cannot wait, as a tunnel cannot, should ask before each message, and
   * drop it if so. The wait then stays at about 60 ms.
   */
  public boolean isOverloaded(Peer peer, long now) {
    context.tick(now);
    Conversation conversation = directory.of(peer);
    return conversation != null && conversation.outbox.isOverloaded();
  }

  /**
   * Whether every message is settled and no packet waits. After {@link #shutDown}, the peers must
   * also know what they have been handed, or a second must have passed.
   */
  public boolean isDrained() {
    return isSettled()
        && host.transmitter.nextDue() == Timers.NEVER
        && (lingerUntil == Timers.NEVER
            || (saidFarewell && (context.now() >= lingerUntil || awaited().findAny().isEmpty())));
  }

  private boolean isSettled() {
    return host.trusted.isEmpty() && host.doubtful.isEmpty();
  }

  private Stream<Reporter> awaited() {
    return directory.all().stream().flatMap(Conversation::awaited);
  }

  /** Lets the messages that wait for others leave with the next poll. */
  public void flush() {
    directory.all().forEach(conversation -> conversation.outbox.hurry());
  }

  /**
   * Makes the next poll offer the listener what it was not {@linkplain Listener#isReady ready} for.
   */
  public void resume() {
    host.inboxes.resume();
  }

  /**
   * Takes the buffer's remaining bytes as a datagram, without moving its position. Whatever is not
   * a packet for this endpoint is dropped and counted.
   */
  public void accept(ByteBuffer packet, InetSocketAddress sender, long now) {
    context.tick(now);
    door.accept(packet, sender);
  }

  /**
   * For a socket that tells its errors later than {@link PacketSink#send} returns. If the messages
   * to this address then miss their deadline, this is their cause.
   */
  public void refused(InetSocketAddress recipient, IOException cause) {
    Conversation conversation = directory.at(recipient);
    if (conversation != null) {
      conversation.paths.refused(conversation.paths.at(recipient), cause);
    }
  }

  /**
   * Does what is due, and sends a few packets. Read the datagrams that wait first, or they may be
   * taken for lost.
   *
   * @return the nanoseconds until it should be called again. That is 0 while more packets may
   *     leave, and {@link Long#MAX_VALUE} if nothing will happen unless another method is called
   */
  public long poll(PacketSink sink, long now) {
    context.tick(now);
    int sent = 0;
    do {
      context.ring();
      if (lingerUntil != Timers.NEVER && !saidFarewell && isSettled()) {
        saidFarewell = true;
        directory.all().forEach(conversation -> conversation.outbox.tellGone());
      }
    } while ((host.transmitter.hasUrgent() || sent++ < BURST) && sending.sendOne(sink));
    return sending.delay();
  }

  /**
   * Begins an orderly end. It takes no more messages to send, and hands over no more reliable ones,
   * so that their senders learn which were handed over. Go on calling {@link #accept} and {@link
   * #poll} until {@link #isDrained}, and then call {@link #finish}.
   */
  public void shutDown(long now) {
    context.tick(now);
    lingerUntil = Math.min(lingerUntil, context.now() + LINGER);
    context.timers.alarm(() -> {}).setBy(lingerUntil);
    host.inboxes.close();
    awaited().forEach(Reporter::soon);
    flush();
  }

  /** Delivers what can still be decoded, fails what has not left, and forgets every peer. */
  public void finish(long now) {
    context.tick(now);
    directory.finish();
    host.transmitter.clear();
    lingerUntil = Math.min(lingerUntil, context.now());
    saidFarewell = true;
  }

  /** Changes {@linkplain LinkOptions#withExtra the extras}, from the next generation on. */
  public void setExtra(int extra) {
    context.extra = Settings.checkedExtra(extra);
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
