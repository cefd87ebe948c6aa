package org.gabidulin.codes.packet.internal.intake;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.gabidulin.codes.packet.internal.rows.ArrayPool;
import org.jspecify.annotations.Nullable;

/**
 * The memory for packets. Strangers have half of it and proven sources the other half. When a half
 * is full, a source that holds more than its part loses its own oldest share, so that it cannot
 * push out those of others.
 */
final class Room {
  private static final int MOST_SOURCES = 8192;

  private static final class Half {
    final Set<Share> shares = new LinkedHashSet<>();
    long bytes;
  }

  private final Rules.Limits limits;
  private final ArrayPool pool;
  private final Half strangers = new Half();
  private final Half proven = new Half();

  /** The least recently heard first. */
  private final Map<InetSocketAddress, Source> sources = new LinkedHashMap<>(16, 0.75f, true);

  private int holders;

  Room(Rules.Limits limits, ArrayPool pool) {
    this.limits = limits;
    this.pool = pool;
  }

  Source source(InetSocketAddress address, long now) {
    Source source = sources.get(address);
    if (source == null) {
      source = new Source(address, now);
      sources.put(address, source);
      if (sources.size() > MOST_SOURCES) {
        sources.remove(sources.keySet().iterator().next());
      }
    }
    return source;
  }

  private Half halfOf(Share share) {
    return share.ofStranger ? strangers : proven;
  }

  /** Copies a packet into a share, unless that is full or holds it already. */
  boolean add(Share share, ByteBuffer packet) {
    byte[] copy = pool.take(packet.remaining());
    packet.get(packet.position(), copy);
    if (!share.lacks(copy)) {
      pool.give(copy);
      return false;
    }
    if (share.size() == 0) {
      holders += share.source.shares.isEmpty() ? 1 : 0;
      share.source.shares.add(share);
      halfOf(share).shares.add(share);
    }
    long before = share.bytes();
    share.packets.add(copy);
    account(share, share.bytes() - before);
    return true;
  }

  void release(Share share) {
    account(share, -share.bytes());
    halfOf(share).shares.remove(share);
    share.source.shares.remove(share);
    holders -= share.source.shares.isEmpty() ? 1 : 0;
    for (int i = 0; i < share.size(); i++) {
      pool.give(share.packets.get(i));
    }
    share.packets.clear();
  }

  private void account(Share share, long bytes) {
    halfOf(share).bytes += bytes;
    share.source.bytes += bytes;
  }

  /** A share that must go now that the source has added a packet, or null. */
  @Nullable Share overflow(Source source) {
    Half full = isFull(strangers) ? strangers : isFull(proven) ? proven : null;
    if (full == null) {
      return null;
    }
    boolean greedy =
        source.shares.size() > 1
            && (source.bytes * holders >= full.bytes
                || (long) source.shares.size() * holders >= full.shares.size());
    return (greedy ? source.shares : full.shares).iterator().next();
  }

  private boolean isFull(Half half) {
    return half.bytes > limits.bytes() / 2 || half.shares.size() > limits.shares() / 2;
  }

  int shares() {
    return strangers.shares.size() + proven.shares.size();
  }
}
