package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.gabidulin.codes.packet.internal.algebra.Lifter;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Control.Want;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.gabidulin.codes.packet.internal.wire.Trailer;
import org.jspecify.annotations.Nullable;

/** One stream at its sender: when a generation leaves, and as which packets. */
final class Outbound {
  /** After a pause this long, a receiver that joins is not told of the generations before it. */
  private static final long PAUSE = 1000 * Timers.MILLISECOND;

  private final Conversation conversation;
  private final Station station;
  private final long id;
  private final int flags;
  private final Packer packer;
  private final Retainer retainer;
  private final Timers.Alarm alarm;

  private long next;
  private long firstSincePause;
  private long sentAt;
  private long heardAt = Long.MIN_VALUE;

  /** The generation that is in the outbox, unless it is retained. */
  private @Nullable Flight leaving;

  Outbound(Conversation conversation, Station station, long id, boolean reply) {
    LinkOptions.Values options = station.options;
    this.conversation = conversation;
    this.station = station;
    this.id = id;
    this.flags =
        (reply ? Header.REPLY : 0)
            | (station.sealer.isKeyed() ? Header.KEYED : 0)
            | (options.reliable ? Header.RELIABLE : 0);
    this.packer =
        new Packer(
            options.shape(), Trailer.size(station.sealer), station.fragments, options.maxDelay);
    this.retainer = new Retainer(station.workspace.pool(), options.grace, options.deadline);
    this.alarm = station.timers.alarm(this::tend);
  }

  void add(Parcel parcel, boolean last) {
    packer.add(parcel, last);
    wake();
  }

  boolean isEnding() {
    return packer.isEnding();
  }

  void hurry() {
    packer.hurry();
    wake();
  }

  void wake() {
    station.ready.add(this);
  }

  boolean isBusy() {
    return !packer.isEmpty() || !retainer.isEmpty() || leaving != null;
  }

  /** Puts one generation or one repair into the outbox, if any is due and may go. */
  boolean step(long now) {
    Flight wanted = retainer.nextWanted();
    if (wanted != null) {
      return repair(wanted, now);
    }
    boolean hasRoom = retainer.hasRoom(next);
    if (hasRoom && packer.due() <= now) {
      return launch(now);
    }
    alarm.setBy(Math.min(hasRoom ? packer.due() : Timers.NEVER, retainer.due()));
    return false;
  }

  private boolean launch(long now) {
    int length = packer.nextLength();
    int extra = station.extra;
    Shape shape = packer.shapeFor(length, extra);
    if (!mayGo(shape, shape.n() + extra, now)) {
      return false;
    }
    byte[] message = station.workspace.pool().take(shape.k() * shape.payloadSize());
    List<Parcel> parcels = packer.pack(message, length, now);
    firstSincePause = now - sentAt > PAUSE ? next : firstSincePause;
    sentAt = now;
    Trailer trailer =
        new Trailer(length, packer.hasEnded(), station.fragments, extra, behind(next));
    Flight flight = new Flight(new Header(shape, id, next++, 2, flags), trailer, message, parcels);
    sendWhole(flight, extra, now);
    if (station.options.reliable) {
      retainer.add(flight);
      alarm.setBy(retainer.due());
    } else {
      station.workspace.pool().give(message);
      leaving = flight;
      station.outbox.afterLast(() -> settleLeaving(null));
    }
    return true;
  }

  private void settleLeaving(@Nullable IOException failure) {
    Flight flight = leaving;
    leaving = null;
    if (flight != null) {
      flight.settle(failure);
    }
  }

  private int behind(long number) {
    return (int)
        (station.options.reliable
            ? number - retainer.oldest(number)
            : Math.min(number - firstSincePause, Trailer.MOST_BEHIND));
  }

  private boolean repair(Flight flight, long now) {
    Shape shape = flight.header.shape();
    boolean afresh = flight.wanted == Want.AFRESH;
    int extra = station.extra;
    if (!mayGo(shape, afresh ? shape.n() + extra : flight.wanted, now)) {
      return false;
    }
    if (afresh) {
      Trailer old = flight.trailer;
      flight.header = flight.header.afresh();
      int behind = behind(flight.header.generation());
      flight.trailer = new Trailer(old.length(), old.last(), old.fragments(), old.extra(), behind);
      sendWhole(flight, extra, now);
    } else {
      send(flight, 0, flight.wanted, now);
    }
    retainer.repaired(flight);
    return true;
  }

  private boolean mayGo(Shape shape, int packets, long now) {
    if (conversation.spend((long) packets * shape.packetSize(), now)) {
      return true;
    }
    if (conversation.hasWaitedTooLong(now)) {
      fail(new IOException("the peer's address did not echo its token in time"));
    } else {
      alarm.setBy(conversation.nextChallenge());
    }
    return false;
  }

  private void sendWhole(Flight flight, int extra, long now) {
    flight.trailer.seal(flight.header, flight.message, station.sealer, conversation.peer.stream());
    send(flight, flight.header.shape().n(), extra, now);
  }

  private void send(Flight flight, int originals, int combinations, long now) {
    Shape shape = flight.header.shape();
    byte[] header = flight.header.toBytes();
    Span word = new Lifter(shape, station.workspace).lift(flight.message);
    for (int i = 0; i < originals + combinations; i++) {
      ByteBuffer packet = station.outbox.add(shape.packetSize(), conversation.address());
      if (i < originals) {
        word.write(header, i, packet);
      } else {
        word.writeCombination(header, station.workspace, station.random, false, packet);
      }
    }
    word.release();
    flight.sent =
        now + station.outbox.timeFor((long) (originals + combinations) * shape.packetSize());
  }

  /** Honours a report, unless it is of another stream, impossible or old. */
  boolean accept(Control.Report report, long now) {
    if (!station.options.reliable
        || report.stream() != id
        || report.next() > next
        || report.newest() >= next
        || !retainer.isNew(report)) {
      return false;
    }
    heardAt = now;
    conversation.undelivered(retainer.honour(report, now));
    if (report.next() < retainer.oldest(next)) {
      conversation.send(new Control.Gone(id, retainer.oldest(next)));
    }
    wake();
    return true;
  }

  private void tend(long now) {
    int lost = retainer.tend(now);
    if (lost > 0) {
      conversation.undelivered(lost);
      conversation.send(new Control.Gone(id, retainer.oldest(next)));
      if (heardAt < now - station.options.deadline) {
        packer.fail(new IOException("the peer does not answer"));
      }
    }
    wake();
  }

  /** Gives up all that it holds. */
  void fail(IOException failure) {
    alarm.cancel();
    station.ready.remove(this);
    conversation.undelivered((int) (next - retainer.oldest(next)));
    retainer.fail(failure);
    packer.fail(failure);
    settleLeaving(failure);
  }
}
