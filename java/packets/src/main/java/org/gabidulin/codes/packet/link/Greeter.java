package org.gabidulin.codes.packet.link;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.key.Handshake;
import org.gabidulin.codes.packet.internal.key.SharedKey;
import org.gabidulin.codes.packet.internal.path.Path;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.ControlPacket;
import org.jspecify.annotations.Nullable;

/**
 * The opening end's side of the handshake. It greets when the conversation has no keys, and again
 * whenever the other end may have forgotten them: when no path answers, and after a long silence.
 * Each greeting is for a new id, and names the present one. An end that still knows that one
 * ignores the greeting, and its answer to a ping then ends it.
 */
final class Greeter {
  private static final long FIRST_PAUSE = 100 * Timers.MILLISECOND;
  private static final long LONGEST_PAUSE = 800 * Timers.MILLISECOND;

  /** In its first second a hello is repeated in so many copies, in case the path is only lossy. */
  private static final int EAGER_COPIES = 4;

  /** So long without a welcome is trouble. */
  private static final long PATIENCE = 3 * Timers.SECOND;

  /** An offer of a new conversation. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Greeting(long id, Handshake handshake, byte[] message, long since) {}

  private final Conversation conversation;
  private final Directory directory;
  private final Context context;
  private final SharedKey key;
  private final Timers.Alarm alarm;
  private @Nullable Greeting greeting;
  private long cookie;
  private long sentAt;
  private int sent;
  private boolean hasKeys;

  /** Until when the other end is sure to remember the keys, unless it restarts. */
  private long rememberedUntil = Long.MIN_VALUE;

  private long memory;

  Greeter(Conversation conversation, Directory directory) {
    this.conversation = conversation;
    this.directory = directory;
    this.context = conversation.host.context;
    this.key = conversation.host.keys.get(0);
    this.alarm = context.timers.alarm(this::repeat);
  }

  boolean hasKeys() {
    return hasKeys;
  }

  /** Whether data may leave. If not, it greets. */
  boolean isOpen() {
    boolean open = context.now() < rememberedUntil;
    if (!open && greeting == null && conversation.outbox.isBusy()) {
      greet();
      if (hasKeys) {
        conversation.paths.ping();
      }
    }
    return open;
  }

  void greet() {
    if (greeting == null) {
      long id = hasKeys ? directory.reserveId(conversation) : conversation.peer.stream();
      Handshake handshake = key.handshake(true, id);
      byte[] message = Objects.requireNonNull(handshake.write(new byte[0]));
      greeting = new Greeting(id, handshake, message, context.now());
      cookie = 0;
      sent = 0;
      send(greeting);
    }
  }

  private void send(Greeting offer) {
    var hello = new Control.Hello(hasKeys ? conversation.peer.stream() : 0, cookie, offer.message);
    byte[] packet = ControlPacket.write(hello, offer.id, false, key);
    boolean eager = sent > 0 && context.now() - offer.since < Timers.SECOND;
    for (int i = eager ? EAGER_COPIES : 1; i > 0; i--) {
      conversation.paths.active().forEach(path -> conversation.paths.send(packet, path));
    }
    sentAt = context.now();
    alarm.cancel();
    alarm.setBy(sentAt + Math.min(FIRST_PAUSE << Math.min(sent++ / 2, 8), LONGEST_PAUSE));
  }

  private void repeat() {
    Greeting offer = greeting;
    if (offer == null || !conversation.isInUse()) {
      stop();
      return;
    }
    if (!hasKeys && context.now() - offer.since >= PATIENCE) {
      conversation.tellSilent(conversation.paths.liveliest());
    }
    send(offer);
  }

  /** Acts on a packet of the handshake with this id, and says whether it was sound. */
  boolean accept(long id, ByteBuffer packet, Path from) {
    Greeting offer = greeting;
    Control control = offer == null || offer.id != id ? null : ControlPacket.read(packet, key);
    if (offer != null && control instanceof Control.Retry retry && retry.cookie() != cookie) {
      cookie = retry.cookie();
      send(offer);
      return true;
    }
    if (offer == null
        || !(control instanceof Control.Welcome welcome)
        || offer.handshake.read(welcome.message()) == null) {
      return false;
    }
    // It may answer any of the hellos, so only the first gives a round trip that is not too short.
    from.roundTrip.add(
        Math.min(context.now() - offer.since, context.now() - sentAt + PATIENCE / 4));
    greeting = null;
    hasKeys = true;
    long idle = TimeUnit.MILLISECONDS.toNanos(welcome.idleMillis());
    memory = Math.min(idle - Math.min(idle / 4, 5 * Timers.SECOND), Timers.NEVER / 2);
    heard();
    directory.rename(conversation, id, offer.handshake.session());
    conversation.cameBack(from);
    conversation.paths.ping();
    return true;
  }

  /** Something has come under the present keys. */
  void heard() {
    rememberedUntil = context.now() + memory;
    stop();
  }

  void stop() {
    if (greeting != null && hasKeys) {
      directory.releaseId(greeting.id);
    }
    greeting = null;
    alarm.cancel();
  }
}
