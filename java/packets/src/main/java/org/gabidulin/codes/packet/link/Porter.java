package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.LongPredicate;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Recent;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.key.Handshake;
import org.gabidulin.codes.packet.internal.key.SharedKey;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.ControlPacket;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.jspecify.annotations.Nullable;

/**
 * The answering end's side of the handshake. A hello may be a recording, so it earns only a
 * welcome. The conversation begins when something comes under the new keys, which no recording can
 * have.
 *
 * <p>A welcome costs two multiplications on a curve. When hellos come faster than it will pay for
 * those, it first asks for a cookie to be signed, which only the holder of a key can do.
 */
final class Porter {
  private static final long WELCOME_EVERY = 5 * Timers.MILLISECOND;
  private static final int WELCOMES_AT_ONCE = 64;
  private static final long EPOCH = 10 * Timers.SECOND;
  private static final int MOST_GUESTS = 4096;

  /** An opening end that has been welcomed, and has yet to use its keys. */
  private static final class Guest {
    final byte[] welcome;
    final Sealer session;
    long greetedAt;
    boolean doubted;

    Guest(byte[] welcome, Sealer session) {
      this.welcome = welcome;
      this.session = session;
    }
  }

  private final Host host;
  private final Context context;
  private final LongPredicate isKnown;
  private final SharedKey cookies = SharedKey.random();
  private final Map<Long, Guest> guests = new Recent<>(MOST_GUESTS);
  private long nextWelcome = Long.MIN_VALUE;

  /** The predicate tells whether an id is that of a conversation which has begun. */
  Porter(Host host, LongPredicate isKnown) {
    this.host = host;
    this.context = host.context;
    this.isKnown = isKnown;
  }

  private @Nullable Guest guest(long id) {
    Guest guest = guests.get(id);
    return guest == null || context.now() - guest.greetedAt > host.settings.idle ? null : guest;
  }

  /** The keys of a guest, or null. */
  @Nullable Sealer sessionOf(long id) {
    Guest guest = guest(id);
    return guest == null ? null : guest.session;
  }

  /**
   * Something for a guest did not open. Its sender may have taken a welcome from before a restart,
   * and so have other keys. It must then be let greet again.
   */
  void doubt(long id) {
    Guest guest = guest(id);
    if (guest != null) {
      guest.doubted = true;
    }
  }

  /** The guest's conversation has begun, and its keys must never begin another. */
  void admit(long id) {
    guests.remove(id);
  }

  /** Acts on a hello, and says whether it was a new one under a right key. */
  boolean accept(ByteBuffer packet, InetSocketAddress sender) {
    for (SharedKey key : host.keys) {
      if (ControlPacket.read(packet, key) instanceof Control.Hello hello) {
        return answer(hello, ControlPacket.opener(packet), key, sender);
      }
    }
    host.tell(LinkTrouble.Kind.WRONG_KEY, sender, "");
    return false;
  }

  private boolean answer(Control.Hello hello, long id, SharedKey key, InetSocketAddress sender) {
    Guest guest = guest(id);
    if (guest != null) {
      host.transmitter.addUrgent(guest.welcome, sender, null);
      return false;
    }
    long previous = hello.previous();
    Guest before = guest(previous);
    boolean stands = isKnown.test(previous) || (before != null && !before.doubted);
    if (isKnown.test(id) || (previous != 0 && stands)) {
      return false;
    }
    long now = context.now();
    long cookie = cookies.cookie(id, now / EPOCH);
    if (hello.cookie() != cookie && hello.cookie() != cookies.cookie(id, now / EPOCH - 1)) {
      if (nextWelcome > now) {
        byte[] retry = ControlPacket.write(new Control.Retry(cookie), id, true, key);
        host.transmitter.addUrgent(retry, sender, null);
        return false;
      }
      nextWelcome = Math.max(nextWelcome, now - WELCOMES_AT_ONCE * WELCOME_EVERY) + WELCOME_EVERY;
    }
    Handshake handshake = key.handshake(false, id);
    byte[] message = handshake.read(hello.message()) == null ? null : handshake.write(new byte[0]);
    if (message == null) {
      return false;
    }
    var welcome = new Control.Welcome(host.settings.idle / Timers.MILLISECOND, message);
    guest = new Guest(ControlPacket.write(welcome, id, true, key), handshake.session());
    guest.greetedAt = now;
    guests.put(id, guest);
    host.transmitter.addUrgent(guest.welcome, sender, null);
    return true;
  }
}
