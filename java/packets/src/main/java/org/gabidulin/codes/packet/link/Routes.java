package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.jspecify.annotations.Nullable;

/**
 * A relay's ways back to the ends that opened conversations. Those that have carried a reply have
 * room of their own, so that a flood of made-up streams cannot push them out.
 */
final class Routes {
  private static final int AMPLIFICATION = 3;

  private static final class Route {
    InetSocketAddress address;
    long heardAt;
    long usedAt;

    /** Nothing proves an address that a route has moved to, so it gets only what it has earned. */
    boolean moved;

    long credit;

    Route(InetSocketAddress address) {
      this.address = address;
    }
  }

  private final LinkOptions.Values options;

  // By the part of the id that both directions share, the least recently used first.
  private final Map<Long, Route> unanswered = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Long, Route> answered = new LinkedHashMap<>(16, 0.75f, true);

  Routes(LinkOptions.Values options) {
    this.options = options;
  }

  /** Notes a packet that goes forward. A route moves only when its address has fallen silent. */
  void heard(long stream, InetSocketAddress sender, int bytes, long now) {
    Long conversation = stream >>> Header.OWN_BITS;
    Route route = answered.getOrDefault(conversation, unanswered.get(conversation));
    if (route == null) {
      route = new Route(sender);
      enter(unanswered, conversation, route);
    } else if (!route.address.equals(sender) && now - route.heardAt > options.timeout) {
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
  boolean answered(long stream, long now) {
    Long conversation = stream >>> Header.OWN_BITS;
    Route first = unanswered.remove(conversation);
    if (first != null) {
      enter(answered, conversation, first);
    }
    Route route = answered.get(conversation);
    if (route != null) {
      route.usedAt = now;
    }
    return route != null;
  }

  private void enter(Map<Long, Route> routes, Long conversation, Route route) {
    routes.put(conversation, route);
    if (routes.size() > options.maxPeers) {
      routes.remove(routes.keySet().iterator().next());
    }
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

  void expire(long now) {
    expire(unanswered, now);
    expire(answered, now);
  }

  private void expire(Map<Long, Route> routes, long now) {
    Iterator<Route> oldest = routes.values().iterator();
    while (oldest.hasNext() && now - oldest.next().usedAt >= options.idle) {
      oldest.remove();
    }
  }

  boolean isEmpty() {
    return unanswered.isEmpty() && answered.isEmpty();
  }
}
