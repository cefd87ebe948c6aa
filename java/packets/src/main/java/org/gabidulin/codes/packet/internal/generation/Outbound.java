package org.gabidulin.codes.packet.internal.generation;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.TreeMap;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Recent;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.path.Path;
import org.gabidulin.codes.packet.internal.path.Paths;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Control.Want;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.gabidulin.codes.packet.internal.wire.Trailer;
import org.jspecify.annotations.Nullable;

/**
 * One stream at its sender. It turns data into generations and, if the stream is reliable, keeps
 * each until the receiver has it. Repeated requests within a round trip are absorbed.
 */
public final class Outbound {
  /** How far a sender may go beyond the oldest generation that it holds. */
  static final int WINDOW = 1024;

  /** The most bytes that are on their way. */
  private static final int WINDOW_BYTES = 2 << 20;

  /** The most that a receiver which joins a stream without repair is told to wait for. */
  private static final int MOST_BEHIND = 64;

  /** After a pause this long, such a receiver is not told of the generations before it. */
  private static final long PAUSE = Timers.SECOND;

  /** A reader of a file tells by the format that the seal lies whole in the last generation. */
  private static final int LEAST_FOR_BYTES = 48;

  /** Repairs that do not help mean that a relay holds pollution, so a new attempt follows them. */
  private static final int REPAIRS_PER_ATTEMPT = 3;

  private static final int MOST_REPORTERS = 16;

  /** What a stream needs of the layer above. */
  public interface Owner {
    /** Moves the data of a generation into the buffer, and says whether the stream ends with it. */
    boolean fill(long number, ByteBuffer data);

    /** Without repair: the generation has left, and so have all before it. */
    void left(long number, @Nullable IOException failure);

    /** It may have room now. */
    void wake();
  }

  private final Context context;
  private final Settings settings;
  private final Paths paths;
  private final Sealer sealer;
  private final Owner owner;
  private final long id;
  private final int flags;
  private final boolean fragments;
  private final TreeMap<Long, Flight> flights = new TreeMap<>();
  private final ArrayDeque<Flight> wanted = new ArrayDeque<>();

  /** Each reporter's latest serial number. */
  private final Map<Long, Long> serials = new Recent<>(MOST_REPORTERS);

  private long next;
  private long firstSincePause;
  private long bytes;
  private long credit = WINDOW_BYTES;
  private long newestAcknowledged = -1;

  /** When a generation last left or a report last came, and the probes since the last report. */
  private long activeAt;

  private int probes;

  public Outbound(
      Context context,
      Paths paths,
      Sealer sealer,
      long id,
      int flags,
      boolean fragments,
      Owner owner) {
    this.context = context;
    this.settings = context.settings;
    this.paths = paths;
    this.sealer = sealer;
    this.owner = owner;
    this.id = id;
    this.fragments = fragments;
    this.flags =
        flags | (sealer.isKeyed() ? Header.KEYED : 0) | (settings.reliable ? Header.RELIABLE : 0);
  }

  /** The most data that a generation carries. */
  public int capacity() {
    return settings.largest.k() * settings.largest.payloadSize() - Trailer.size(sealer);
  }

  /** The oldest generation held, or else the next. */
  public long oldest() {
    return flights.isEmpty() ? next : flights.firstKey();
  }

  /** How many generations it holds. */
  public int held() {
    return flights.size();
  }

  public boolean hasCredit() {
    return credit > 0;
  }

  /** Sends a generation with so many bytes of data, unless it may not go yet. */
  public boolean launch(int length) {
    boolean hasRoom = bytes < Math.min(credit, WINDOW_BYTES) && next - oldest() < WINDOW;
    if (!wanted.isEmpty() || (settings.reliable && !hasRoom) || !paths.isHungry()) {
      return false;
    }
    int extra = context.extra;
    int size = Math.max(length + Trailer.size(sealer), fragments ? 0 : LEAST_FOR_BYTES);
    Shape shape = settings.largest.cheapestFor(size, extra);
    Path path = paths.take((long) (shape.n() + extra) * shape.packetSize());
    if (path == null) {
      return false;
    }
    byte[] message = context.workspace.pool().take(shape.k() * shape.payloadSize());
    boolean last = owner.fill(next, ByteBuffer.wrap(message, 0, length));
    firstSincePause = context.now() - activeAt > PAUSE ? next : firstSincePause;
    Trailer trailer = new Trailer(length, last, fragments, extra, behind(next));
    Flight flight =
        new Flight(this, context, new Header(shape, id, next, 2, flags), trailer, message);
    flights.put(next++, flight);
    bytes += message.length;
    flight.seal(sealer);
    send(flight, shape.n() + extra, path);
    return true;
  }

  private int behind(long number) {
    return (int)
        (settings.reliable ? number - oldest() : Math.min(number - firstSincePause, MOST_BEHIND));
  }

  private void send(Flight flight, int packets, Path path) {
    flight.due = packets;
    activeAt = context.now();
    path.add(flight);
  }

  /** Sends the repairs that are wanted, as far as they may go. */
  public void repair() {
    for (Flight flight; (flight = wanted.peek()) != null && paths.isHungry(); wanted.remove()) {
      boolean afresh = flight.wanted == Want.AFRESH;
      int packets = afresh ? flight.header.shape().n() + context.extra : flight.wanted;
      Path path = paths.take((long) packets * flight.packetSize());
      if (path == null) {
        return;
      }
      if (afresh) {
        Trailer old = flight.trailer;
        int behind = behind(flight.header.generation());
        flight.header = flight.header.afresh();
        flight.trailer = new Trailer(old.length(), old.last(), fragments, old.extra(), behind);
        flight.seal(sealer);
      }
      flight.repairs++;
      flight.repairsOfAttempt = afresh ? 0 : flight.repairsOfAttempt + 1;
      flight.wanted = 0;
      send(flight, packets, path);
    }
  }

  /** The packets that were due of some generation have all left. */
  void left() {
    activeAt = context.now();
    while (!settings.reliable && held() > 0 && flights.firstEntry().getValue().due == 0) {
      Flight flight = removeOldest();
      owner.left(flight.header.generation(), flight.failure);
    }
    owner.wake();
  }

  /** Honours a report, unless it is impossible or old. */
  public boolean accept(Control.Report report) {
    Long latest = serials.get(report.reporter());
    if (!settings.reliable
        || report.next() > next
        || report.newest() >= next
        || (latest != null && report.serial() <= latest)) {
      return false;
    }
    serials.put(report.reporter(), report.serial());
    activeAt = context.now();
    probes = 0;
    credit = report.credit();
    Flight newest = report.newest() > newestAcknowledged ? flights.get(report.newest()) : null;
    newestAcknowledged = Math.max(newestAcknowledged, report.newest());
    if (newest != null && newest.repairs == 0 && newest.due == 0) {
      paths.roundTrip.add(context.now() - newest.sent);
    }
    while (held() > 0 && oldest() < report.next()) {
      removeOldest();
    }
    for (Want want : report.wants()) {
      Flight flight = flights.get(want.generation());
      if (flight != null && context.now() - flight.sent >= paths.roundTrip.least()) {
        want(flight, want.packets());
      }
    }
    return true;
  }

  /** It sends a few more than were asked for, since some of those are lost too. */
  private void want(Flight flight, int packets) {
    if (flight.due > 0) {
      return;
    }
    if (flight.wanted == 0) {
      wanted.add(flight);
    }
    boolean afresh = packets == Want.AFRESH || flight.repairsOfAttempt >= REPAIRS_PER_ATTEMPT;
    flight.wanted =
        afresh ? Want.AFRESH : Math.min(packets + 1 + packets / 4, flight.header.shape().n());
  }

  /** When a sender that has heard nothing should {@link #probe}. */
  public long probeDue() {
    long roundTrip = paths.roundTrip.usual();
    long pause = (2 * roundTrip + 2 * settings.grace) << Math.min(probes / 2, 8);
    long longest = Math.max(Math.min(Timers.SECOND, settings.deadline / 32), 2 * roundTrip);
    return activeAt + Math.min(pause, longest);
  }

  /**
   * Sends more of the newest generation. A few packets make a receiver report, but only a whole
   * generation makes one that does not know the stream.
   */
  public void probe() {
    if (held() > 0) {
      want(flights.lastEntry().getValue(), serials.isEmpty() || probes > 0 ? Want.AFRESH : 1);
    }
    probes++;
    activeAt = context.now();
  }

  /** Gives up every generation that it holds. */
  public void clear() {
    while (held() > 0) {
      removeOldest();
    }
    credit = WINDOW_BYTES;
  }

  private Flight removeOldest() {
    Flight flight = flights.pollFirstEntry().getValue();
    bytes -= flight.message.length;
    flight.due = 0;
    if (flight.wanted > 0) {
      wanted.remove(flight);
    }
    context.workspace.pool().give(flight.message);
    return flight;
  }
}
