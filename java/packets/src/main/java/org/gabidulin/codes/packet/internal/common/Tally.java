package org.gabidulin.codes.packet.internal.common;

import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Counts that one thread raises and any thread reads. Each also raises its total, if it has one.
 */
public final class Tally {
  /** What is counted. */
  public enum Count {
    RECEIVED,
    MISSING,
    BAD,
    LATE,
    /** The late packets that came twice, or found their generation full. */
    REPEATS,
    DELIVERED,
    REPAIRED,
    LOST,
    /** The bad packets that belonged to a generation which was decoded all the same. */
    MISFITS,
    DIMENSIONS_LOST,
    DIMENSIONS_FORGED
  }

  private static final int MOST_BLAMED = 64;
  private static final Count[] COUNTS = Count.values();

  private final @Nullable Tally total;
  private final AtomicLongArray counts = new AtomicLongArray(COUNTS.length);
  private final Map<InetSocketAddress, Long> blamed = new ConcurrentHashMap<>();

  public Tally(@Nullable Tally total) {
    this.total = total;
  }

  public void add(Count count, long amount) {
    raise(count, amount);
    if (total != null) {
      total.add(count, amount);
    }
  }

  @SuppressWarnings("EnumOrdinal") // an index that never leaves this class
  private void raise(Count count, long amount) {
    counts.setRelease(count.ordinal(), get(count) + amount);
  }

  @SuppressWarnings("EnumOrdinal") // an index that never leaves this class
  public long get(Count count) {
    return counts.get(count.ordinal());
  }

  /** Takes over the counts of another tally with the same total. */
  public void absorb(Tally other) {
    for (Count count : COUNTS) {
      raise(count, other.get(count));
    }
  }

  /** Notes a neighbour's bad packets. When there is no room, the least blamed is forgotten. */
  public void blame(InetSocketAddress neighbour, long packets) {
    if (blamed.size() == MOST_BLAMED && !blamed.containsKey(neighbour)) {
      blamed.remove(Collections.min(blamed.entrySet(), Map.Entry.comparingByValue()).getKey());
    }
    blamed.merge(neighbour, packets, Long::sum);
    if (total != null) {
      total.blame(neighbour, packets);
    }
  }

  /** The packets that were malformed, came twice or found no room. */
  public long dropped() {
    return get(Count.BAD) - get(Count.MISFITS) + get(Count.REPEATS);
  }

  public Map<InetSocketAddress, Long> blamed() {
    return Map.copyOf(blamed);
  }
}
