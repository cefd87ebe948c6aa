package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Map;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Recent;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * A relay's ways back to the ends that opened conversations. Those that have carried a reply have
 * room of their own, so that a flood of made-up streams cannot push them out.
 */
final class Routes {
  private static final int AMPLIFICATION = 3;

  /** One direction of a conversation, whose packets this relay numbers for the next hop. */
  static final class Flow {
    private boolean stamped;
    private int latest;
    private long sent;

    void heard(boolean hasStamp, int stamp) {
      stamped = hasStamp;
      latest = stamp | (latest & Stamp.ASKS);
    }

    /** The packet stands for the latest that came, and is the only one to ask for its report. */
    void stamp(ByteBuffer packet) {
      if (stamped) {
        Stamp.write(packet, Stamp.relayed(latest, sent++));
        latest &= ~Stamp.ASKS;
      }
    }
  }

  private static final class Route {
    final Flow forward = new Flow();
    final Flow back = new Flow();
    final long opener;
    InetSocketAddress address;
    long heardAt;
    long usedAt;

    /** Nothing proves an address that a route has moved to, so it gets only what it has earned. */
    boolean moved;

    long credit;

    Route(long opener, InetSocketAddress address) {
      this.opener = opener;
      this.address = address;
    }
  }

  private final Context context;

  // By the part of the id that both directions share.
  private final Map<Long, Route> unanswered;
  private final Map<Long, Route> answered;

  Routes(Context context) {
    this.context = context;
    this.unanswered = new Recent<>(context.settings.maxPeers);
    this.answered = new Recent<>(context.settings.maxPeers);
  }

  private @Nullable Route find(Long conversation) {
    Route route = answered.get(conversation);
    route = route != null ? route : unanswered.get(conversation);
    return route == null || context.now() - route.usedAt >= context.settings.idle ? null : route;
  }

  /** Notes a packet that goes forward. A route moves only when its address has fallen silent. */
  void heard(long stream, InetSocketAddress sender, int bytes) {
    long now = context.now();
    Long conversation = stream >>> Header.OWN_BITS;
    Route route = find(conversation);
    if (route == null) {
      route = new Route(stream, sender);
      answered.remove(conversation);
      unanswered.put(conversation, route);
    } else if (!route.address.equals(sender) && now - route.heardAt > context.settings.timeout) {
      route.address = sender;
      route.moved = true;
      route.credit = 0;
    }
    route.usedAt = now;
    if (route.address.equals(sender)) {
      route.heardAt = now;
      route.credit += (long) AMPLIFICATION * bytes;
    }
  }

  /** Notes a reply, and says whether it has a way back. */
  boolean answered(long stream) {
    Long conversation = stream >>> Header.OWN_BITS;
    Route route = find(conversation);
    if (route != null) {
      route.usedAt = context.now();
      if (unanswered.remove(conversation) != null) {
        answered.put(conversation, route);
      }
    }
    return route != null;
  }

  /** A conversation that has been forgotten has a flow that stamps nothing. */
  Flow flow(long stream, boolean reply) {
    Route route = find(stream >>> Header.OWN_BITS);
    return route == null ? new Flow() : reply ? route.back : route.forward;
  }

  /** The id of the stream that opened a stream's conversation. */
  long opener(long stream) {
    Route route = find(stream >>> Header.OWN_BITS);
    return route == null ? stream : route.opener;
  }

  @Nullable InetSocketAddress wayBack(long stream) {
    Route route = find(stream >>> Header.OWN_BITS);
    return route == null ? null : route.address;
  }

  /** Where some bytes of a reply go, or null if they may not. */
  @Nullable InetSocketAddress spend(long stream, int bytes) {
    Route route = answered.get(stream >>> Header.OWN_BITS);
    if (route == null || (route.moved && route.credit < bytes)) {
      return null;
    }
    route.credit -= bytes;
    return route.address;
  }
}
