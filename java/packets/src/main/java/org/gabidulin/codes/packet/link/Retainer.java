package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.gabidulin.codes.packet.internal.intake.Rules;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.rows.ArrayPool;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Control.Want;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a reliable stream's generations until they are acknowledged or overdue, and says which need
 * more packets. Repeated requests within a round trip are absorbed.
 */
final class Retainer {
  /** The most bytes that are on their way. */
  private static final int WINDOW_BYTES = 2 << 20;

  /** Repairs that do not help mean that a relay holds pollution, so a new attempt follows them. */
  private static final int REPAIRS_PER_ATTEMPT = 3;

  private static final int MOST_REPORTERS = 16;
  private static final long FIRST_ROUND_TRIP = 20 * Timers.MILLISECOND;
  private static final long LONGEST_PAUSE = 1000 * Timers.MILLISECOND;

  private final TreeMap<Long, Flight> flights = new TreeMap<>();
  private final ArrayDeque<Flight> wanted = new ArrayDeque<>();

  /** Each reporter's latest serial number, the least recently heard first. */
  private final Map<Integer, Long> serials = new LinkedHashMap<>(4, 0.75f, true);

  private final ArrayPool pool;
  private final long grace;
  private final long deadline;

  private long bytes;
  private long newestAcknowledged = -1;
  private long roundTrip = FIRST_ROUND_TRIP;
  private long leastRoundTrip = -1;

  /** When a packet last left or a report last came, and the probes since the last report. */
  private long activeAt;

  private int probes;

  Retainer(ArrayPool pool, long grace, long deadline) {
    this.pool = pool;
    this.grace = grace;
    this.deadline = deadline;
  }

  boolean isEmpty() {
    return flights.isEmpty();
  }

  /** The oldest generation held, or else the given next one. */
  long oldest(long next) {
    return flights.isEmpty() ? next : flights.firstKey();
  }

  boolean hasRoom(long next) {
    return bytes < WINDOW_BYTES && next - oldest(next) < Rules.WINDOW;
  }

  void add(Flight flight) {
    flights.put(flight.header.generation(), flight);
    bytes += flight.message.length;
    flight.born = flight.sent;
    activeAt = flight.sent;
  }

  /** Whether a report is one that has not been honoured, nor overtaken by a later one. */
  boolean isNew(Control.Report report) {
    Long latest = serials.get(report.reporter());
    if (latest != null && report.serial() <= latest) {
      return false;
    }
    serials.put(report.reporter(), report.serial());
    if (serials.size() > MOST_REPORTERS) {
      serials.remove(serials.keySet().iterator().next());
    }
    return true;
  }

  /** Honours a report, and returns how many generations the receiver may have given up. */
  int honour(Control.Report report, long now) {
    activeAt = Math.max(activeAt, now);
    probes = 0;
    measure(report.newest(), now);
    int lost = 0;
    while (!flights.isEmpty() && flights.firstKey() < report.next()) {
      boolean whole = flights.firstKey() >= report.whole();
      lost += whole ? 0 : 1;
      removeOldest(whole ? null : new IOException("the peer gave the message up"));
    }
    for (Want want : report.wants()) {
      Flight flight = flights.get(want.generation());
      if (flight != null && now - flight.sent >= Math.max(leastRoundTrip, 0)) {
        want(flight, want.packets());
      }
    }
    return lost;
  }

  private void measure(long newest, long now) {
    Flight flight = newest > newestAcknowledged ? flights.get(newest) : null;
    newestAcknowledged = Math.max(newestAcknowledged, newest);
    if (flight != null && flight.repairs == 0) {
      long sample = Math.max(now - flight.sent, 0);
      roundTrip = leastRoundTrip < 0 ? sample : roundTrip + (sample - roundTrip) / 8;
      leastRoundTrip = leastRoundTrip < 0 ? sample : Math.min(leastRoundTrip, sample);
    }
  }

  /** It sends a few more than were asked for, since some of those are lost too. */
  private void want(Flight flight, int packets) {
    if (flight.wanted == 0) {
      wanted.add(flight);
    }
    boolean afresh = packets == Want.AFRESH || flight.repairsOfAttempt >= REPAIRS_PER_ATTEMPT;
    flight.wanted =
        afresh ? Want.AFRESH : Math.min(packets + 1 + packets / 4, flight.header.shape().n());
  }

  /** The generation that should be repaired next, or null. */
  @Nullable Flight nextWanted() {
    return wanted.peek();
  }

  void repaired(Flight flight) {
    wanted.remove();
    flight.repairs++;
    flight.repairsOfAttempt = flight.wanted == Want.AFRESH ? 0 : flight.repairsOfAttempt + 1;
    flight.wanted = 0;
    activeAt = Math.max(activeAt, flight.sent);
  }

  private long probeDue() {
    long pause = (2 * roundTrip + 2 * grace) << Math.min(probes / 2, 8);
    return wanted.isEmpty()
        ? activeAt + Math.min(pause, Math.max(LONGEST_PAUSE, 2 * roundTrip))
        : Timers.NEVER;
  }

  /** When {@link #tend} has something to do. */
  long due() {
    return flights.isEmpty()
        ? Timers.NEVER
        : Math.min(probeDue(), flights.firstEntry().getValue().born + deadline);
  }

  /**
   * Gives up what is overdue, and returns how many generations that is. After a silence it probes
   * with the newest: a few packets make a receiver report, but only a whole generation makes one
   * that does not know the stream.
   */
  int tend(long now) {
    int lost = 0;
    for (; !isEmpty() && now - flights.firstEntry().getValue().born >= deadline; lost++) {
      removeOldest(new IOException("the peer did not acknowledge the message in time"));
    }
    if (!isEmpty() && probeDue() <= now) {
      want(flights.lastEntry().getValue(), serials.isEmpty() || probes > 0 ? Want.AFRESH : 1);
      probes++;
    }
    return lost;
  }

  void fail(IOException failure) {
    while (!isEmpty()) {
      removeOldest(failure);
    }
  }

  private void removeOldest(@Nullable IOException failure) {
    Flight flight = flights.pollFirstEntry().getValue();
    bytes -= flight.message.length;
    if (flight.wanted > 0) {
      wanted.remove(flight);
    }
    pool.give(flight.message);
    flight.settle(failure);
  }
}
