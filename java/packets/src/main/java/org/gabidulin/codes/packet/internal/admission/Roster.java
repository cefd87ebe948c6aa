package org.gabidulin.codes.packet.internal.admission;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.jspecify.annotations.Nullable;

/**
 * The open generations of a decoder or a relay, within the limits on their number and memory.
 *
 * <p>Well-filled generations have half of each limit to themselves, so that made-up numbers cannot
 * push them out. Of the sparse ones the emptiest go first, with two exceptions that let an honest
 * generation get started in a flood. The most recent few are spared, and those close to their
 * stream's latest well-filled generation, or to the start of a new stream, go last.
 */
public final class Roster<E extends Roster.Entry> {
  /** How well a generation's number fits what is known of its stream, from worst to best. */
  enum Standing {
    STRAY,
    NEAR_THE_START,
    NEAR_THE_FRONT
  }

  /** An open generation. */
  public static class Entry {
    public final Header header;

    /** The header that names its stream. */
    public final Header stream;

    /** When its latest useful packet came. */
    public long touched;

    // As they were then. They change only while the entry is in no tier.
    long serial;
    int fill;
    long bytes;
    Standing standing = Standing.STRAY;

    public Entry(Header header) {
      this.header = header;
      this.stream = header.streamKey();
    }

    public final boolean isWellFilled() {
      return fill >= header.shape().wellFilled();
    }
  }

  /** Some entries, and their share of the limits. */
  private final class Tier {
    final Set<E> entries = new LinkedHashSet<>();
    final int share;
    long bytes;

    Tier(int share) {
      this.share = share;
    }

    void add(E entry) {
      entries.add(entry);
      bytes += entry.bytes;
    }

    boolean remove(E entry) {
      boolean present = entries.remove(entry);
      bytes -= present ? entry.bytes : 0;
      return present;
    }

    @Nullable E oldest() {
      return entries.isEmpty() ? null : entries.iterator().next();
    }

    boolean overflows() {
      return entries.size() > maxGenerations / share || bytes > maxBytes / share;
    }
  }

  private static final int CLOSE = 128;

  private final int maxGenerations;
  private final long maxBytes;
  private final LongSupplier clock;
  private final Map<Header, E> open = new HashMap<>();
  private final Tier filled = new Tier(2);
  private final Tier sparse = new Tier(2);

  /** Each sparse entry is also in one of these two. */
  private final Tier recent = new Tier(8);

  private final TreeSet<E> evictable =
      new TreeSet<>(
          Comparator.<E, Standing>comparing(e -> e.standing)
              .thenComparingInt(e -> e.fill)
              .thenComparingLong(e -> e.serial));

  /** The number of each stream's latest well-filled generation. */
  private final Map<Header, Long> fronts = new LinkedHashMap<>(16, 0.75f, true);

  private long serial;

  public Roster(int maxGenerations, long maxBytes, LongSupplier clock) {
    this.maxGenerations = maxGenerations;
    this.maxBytes = maxBytes;
    this.clock = clock;
  }

  public @Nullable E get(Header header) {
    return open.get(header);
  }

  /** Enters a generation, or notes that it has grown. The caller then clears any overflow. */
  public void touch(E entry, Span span) {
    if (open.put(entry.header, entry) != null) {
      leaveTiers(entry);
    }
    entry.touched = clock.getAsLong();
    entry.serial = serial++;
    entry.fill = Math.max(entry.fill, span.size());
    entry.bytes = span.bytes();
    Header stream = entry.stream;
    if (entry.isWellFilled()) {
      filled.add(entry);
      fronts.put(stream, entry.header.generation());
      if (fronts.size() > maxGenerations) {
        fronts.remove(fronts.keySet().iterator().next());
      }
      return;
    }
    entry.standing = standing(entry.header.generation(), fronts.get(stream));
    sparse.add(entry);
    recent.add(entry);
    for (E oldest; recent.overflows() && (oldest = recent.oldest()) != null; ) {
      recent.remove(oldest);
      evictable.add(oldest);
    }
  }

  private static Standing standing(long number, @Nullable Long front) {
    if (front == null) {
      return number <= CLOSE ? Standing.NEAR_THE_START : Standing.STRAY;
    }
    return Math.abs(number - front) <= CLOSE ? Standing.NEAR_THE_FRONT : Standing.STRAY;
  }

  public void remove(E entry) {
    open.remove(entry.header);
    leaveTiers(entry);
  }

  private void leaveTiers(E entry) {
    if (entry.isWellFilled()) {
      filled.remove(entry);
    } else if (sparse.remove(entry) && !recent.remove(entry)) {
      evictable.remove(entry);
    }
  }

  /** A sparse generation that must go for lack of room, or null. */
  public @Nullable E sparseOverflow() {
    return sparse.overflows() ? evictable.first() : null;
  }

  /** The oldest well-filled generation if they lack room, or null. */
  public @Nullable E filledOverflow() {
    return filled.overflows() ? filled.oldest() : null;
  }

  /** The oldest sparse generation if nothing has come for it since then, or null. */
  public @Nullable E sparseIdleSince(long time) {
    return ifIdle(sparse.oldest(), time);
  }

  /** The oldest well-filled generation if nothing has come for it since then, or null. */
  public @Nullable E filledIdleSince(long time) {
    return ifIdle(filled.oldest(), time);
  }

  private @Nullable E ifIdle(@Nullable E entry, long time) {
    return entry != null && time - entry.touched >= 0 ? entry : null;
  }

  /** Every open generation, in the order of their numbers. */
  public List<E> all() {
    return open.values().stream()
        .sorted(
            Comparator.<E>comparingLong(e -> e.header.generation())
                .thenComparingLong(e -> e.serial))
        .toList();
  }

  public int size() {
    return open.size();
  }
}
