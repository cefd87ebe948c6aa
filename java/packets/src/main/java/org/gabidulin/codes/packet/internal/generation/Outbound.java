package org.gabidulin.codes.packet.internal.generation;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Recent;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.path.Loss;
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
 * One stream at its sender. It turns data into generations, gives each the packets that its path
 * needs and, if the stream is reliable, keeps it until the receiver has it. Repeated requests
 * within a round trip are absorbed.
 */
public final class Outbound {
  /** How far a sender may go beyond the oldest generation that it holds. */
  static final int WINDOW = 1024;

  /** The bytes that may be on their way before the receiver has given any credit. */
  private static final int FIRST_CREDIT = 1 << 20;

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

    /** Whether data is waiting for the path, so that bytes count for more than round trips. */
    boolean isBacklogged();

    /** Without repair: the generation has left, and so have all before it. */
    void left(long number, @Nullable IOException failure);

    /** It may have room now. */
    void wake();
  }

  /**
   * What a stream's packets say of it.
   *
   * @param id the stream's own, which differs from the opener's in its low bits if it is a reply
   */
  public record Identity(long opener, long id, boolean reply, boolean fragments, Sealer sealer) {}

  final Context context;

  private final Settings settings;
  private final Paths paths;
  private final Identity identity;
  private final Sealer sealer;
  private final Owner owner;
  private final TreeMap<Long, Flight> flights = new TreeMap<>();

  /** Those that need more packets, the oldest first. */
  private final Queue<Flight> wanted =
      new PriorityQueue<>(Comparator.comparingLong(flight -> flight.header.generation()));

  /** Each reporter's latest serial number. */
  private final Map<Long, Long> serials = new Recent<>(MOST_REPORTERS);

  private long next;
  private long firstSincePause;
  private long bytes;
  private long credit = FIRST_CREDIT;

  /** The latest generation that left with too few packets to be likely to arrive. */
  private long lastLean = -1;

  /** When a generation last left or a report last came, and the probes since the last report. */
  private long activeAt;

  private int probes;

  public Outbound(Context context, Paths paths, Identity identity, Owner owner) {
    this.context = context;
    this.settings = context.settings;
    this.paths = paths;
    this.identity = identity;
    this.sealer = identity.sealer;
    this.owner = owner;
  }

  /** The bits in which the stream's id differs from the opener's. */
  public long ownBits() {
    return identity.id ^ identity.opener;
  }

  /**
   * The most data that a generation carries. One that may be sent again must fit the smallest
   * packets that a path may then need.
   */
  public int capacity() {
    Shape safe = settings.largest.within(paths.safePacket(settings.reliable));
    return safe.k() * safe.payloadSize() - Trailer.size(sealer);
  }

  /** The oldest generation held, or else the next. */
  public long oldest() {
    return flights.isEmpty() ? next : flights.firstKey();
  }

  /** How many generations it holds. */
  public int held() {
    return flights.size();
  }

  /** Changes while the oldest generation is leaving, which on a slow path takes long. */
  public int headway() {
    return flights.isEmpty() ? 0 : flights.firstEntry().getValue().headway();
  }

  public boolean hasCredit() {
    return credit > 0;
  }

  /** Sends a generation with as many bytes of data as it is told, unless it may not go yet. */
  public boolean launch(IntSupplier nextLength) {
    boolean hasRoom = !settings.reliable || (bytes < credit && next - oldest() < WINDOW);
    Path path = wanted.isEmpty() && hasRoom ? paths.choose(null) : null;
    if (path == null) {
      return false;
    }
    int length = nextLength.getAsInt();
    boolean lean = settings.reliable && owner.isBacklogged();
    Shape shape = shapeFor(length, path, lean);
    int packets = packetsFor(shape.k(), path, lean);
    if (!paths.afford(path, (long) packets * shape.packetSize())) {
      return false;
    }
    byte[] message = context.workspace.pool().take(shape.k() * shape.payloadSize());
    boolean last = owner.fill(next, ByteBuffer.wrap(message, 0, length));
    firstSincePause = context.now() - activeAt > PAUSE ? next : firstSincePause;
    int marks =
        (last ? Trailer.LAST : 0)
            | (identity.fragments ? Trailer.FRAGMENTS : 0)
            | (lastLean >= oldest() ? Trailer.IN_ORDER : 0);
    int flags =
        (identity.reply ? Header.REPLY : 0)
            | (sealer.isKeyed() ? Header.KEYED : 0)
            | (settings.reliable ? Header.RELIABLE : 0);
    lastLean = lean && packets < packetsFor(shape.k(), path, false) ? next : lastLean;
    Trailer trailer = new Trailer(length, marks, packets - shape.n(), behind(next));
    Header header = new Header(shape, identity.id, next, 2, flags);
    Flight flight = new Flight(this, path, header, trailer, message);
    flights.put(next++, flight);
    bytes += message.length;
    flight.seal(sealer);
    send(flight, packets, path);
    return true;
  }

  private Shape shapeFor(int length, Path path, boolean lean) {
    int size = Math.max(length + Trailer.size(sealer), identity.fragments ? 0 : LEAST_FOR_BYTES);
    Shape largest = settings.largest.within(path.largestPacket());
    return largest.cheapestFor(size, k -> packetsFor(k, path, lean));
  }

  /**
   * A tag proves any k good packets, so with a key and repair the other n − k can wait until they
   * are asked for. Otherwise they are the receiver's evidence, or its only defence.
   */
  private int packetsFor(int k, Path path, boolean lean) {
    Loss loss = path.firstHop();
    boolean mayHoldBack = sealer.isKeyed() && settings.reliable && loss.isKnown();
    int least = mayHoldBack ? k : k + settings.largest.n() - settings.largest.k();
    return Math.max(least, lean ? loss.lean(k) : loss.ample(k)) + context.extra;
  }

  private int behind(long number) {
    return (int)
        (settings.reliable ? number - oldest() : Math.min(number - firstSincePause, MOST_BEHIND));
  }

  private void send(Flight flight, int packets, Path path) {
    flight.due = packets;
    flight.path = path;
    activeAt = context.now();
    path.add(flight);
  }

  /** Sends the repairs that are wanted, as far as they may go. Each has a packet or so to spare. */
  public void repair() {
    for (Flight flight; (flight = wanted.peek()) != null; wanted.remove()) {
      Path path = paths.choose(flight.path);
      if (path == null) {
        return;
      }
      boolean lean = owner.isBacklogged();
      boolean afresh = flight.wanted == Want.AFRESH || flight.packetSize() > path.largestPacket();
      Shape shape = afresh ? shapeFor(flight.trailer.length(), path, lean) : flight.header.shape();
      int more = lean ? path.loss.lean(flight.wanted) : path.loss.ample(flight.wanted);
      int packets = afresh ? packetsFor(shape.k(), path, lean) : Math.max(more, flight.wanted + 1);
      if (!paths.afford(path, (long) packets * shape.packetSize())) {
        return;
      }
      if (afresh) {
        restart(flight, shape, packets);
      }
      flight.wanted = 0;
      send(flight, packets, path);
    }
  }

  /** Makes a new attempt at a generation, which may have another shape. */
  private void restart(Flight flight, Shape shape, int packets) {
    Trailer old = flight.trailer;
    sealer.unseal(flight.header.fields(), flight.message);
    bytes += shape.k() * shape.payloadSize() - flight.message.length;
    flight.message = Arrays.copyOf(flight.message, shape.k() * shape.payloadSize());
    flight.header = flight.header.afresh(shape);
    int behind = behind(flight.header.generation());
    flight.trailer = new Trailer(old.length(), old.flags(), packets - shape.n(), behind);
    flight.seal(sealer);
  }

  /** The packets that were due of some generation have all left. */
  void left() {
    activeAt = context.now();
    while (!settings.reliable && held() > 0 && flights.firstEntry().getValue().due == 0) {
      Flight flight = removeOldest();
      owner.left(flight.header.generation(), flight.failure());
    }
    owner.wake();
  }

  /** Honours a report, unless it is of another stream, impossible or old. */
  public boolean accept(Control.Report report) {
    Long latest = serials.get(report.reporter());
    if (!settings.reliable
        || report.stream() != ownBits()
        || report.next() > next
        || (latest != null && report.serial() <= latest)) {
      return false;
    }
    serials.put(report.reporter(), report.serial());
    activeAt = context.now();
    probes = 0;
    credit = report.credit();
    while (held() > 0 && oldest() < report.next()) {
      removeOldest();
    }
    for (Want want : report.wants()) {
      Flight flight = flights.get(want.generation());
      if (flight != null && context.now() - flight.sent >= patience(flight)) {
        want(flight, want.packets());
      }
    }
    return true;
  }

  /** A request that comes sooner was made before the flight's latest packets could arrive. */
  private long patience(Flight flight) {
    return flight.path.roundTrip.soonest() + settings.grace / 2;
  }

  private void want(Flight flight, int packets) {
    if (flight.due > 0 || flight.wanted > 0) {
      return;
    }
    wanted.add(flight);
    flight.repairsInVain = packets < flight.lacked ? 0 : flight.repairsInVain + 1;
    flight.lacked = packets;
    boolean afresh = packets == Want.AFRESH || flight.repairsInVain >= REPAIRS_PER_ATTEMPT - 1;
    flight.wanted =
        afresh ? Want.AFRESH : Math.max(Math.min(packets, flight.header.shape().n()), 1);
  }

  /** When a sender that has heard nothing should {@link #probe}. */
  public long probeDue() {
    Path path = flights.isEmpty() ? paths.liveliest() : flights.lastEntry().getValue().path;
    long first = path.roundTrip.longest() + path.roundTrip.usual() / 2 + 3 * settings.grace;
    long longest = Math.max(Math.min(Timers.SECOND, settings.deadline / 32), first);
    return activeAt + Math.min(first << Math.min(probes / 2, 8), longest);
  }

  /**
   * Sends more of the newest generation, unless the path is known to be silent. A few packets make
   * a receiver report, but only a whole generation makes one that does not know the stream.
   */
  public void probe() {
    if (held() > 0 && !paths.liveliest().isDead()) {
      Flight newest = flights.lastEntry().getValue();
      want(newest, serials.isEmpty() || probes > 0 ? newest.header.shape().k() : 1);
    }
    probes++;
    activeAt = context.now();
  }

  /** Gives up every generation that it holds. */
  public void clear() {
    while (held() > 0) {
      removeOldest();
    }
    credit = FIRST_CREDIT;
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
