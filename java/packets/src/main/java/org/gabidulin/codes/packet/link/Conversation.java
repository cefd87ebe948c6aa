package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.Repairs;
import org.gabidulin.codes.packet.internal.intake.Decoded;
import org.gabidulin.codes.packet.internal.intake.Inbound;
import org.gabidulin.codes.packet.internal.intake.Neighbour;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.link.LinkEvent.Kind;

/** The streams to and from one peer, and the proof that its address is its own. */
final class Conversation {
  /** The credit that data leaves for a few challenges. */
  private static final int RESERVE = 160;

  private static final long FIRST_PAUSE = 10 * Timers.MILLISECOND;

  /** Of the pause between two challenges. */
  private static final int MOST_DOUBLINGS = 7;

  final Peer peer;
  final Outbound outbound;

  /**
   * The streams from the peer, the oldest first. An answering end has one. An opening end has one
   * for each time that the other has started.
   */
  final Map<Inbound, Joiner> inbound = new LinkedHashMap<>(2);

  long activeAt;

  /** The address under which the directory may list it. */
  InetSocketAddress listedAt;

  private final Station station;
  private final Backlog trusted;
  private final Backlog doubtful;
  private final Supplier<Neighbour> neighbour;

  private long blockedSince = Timers.NEVER;
  private long nextChallenge;
  private int challenges;

  /** The neighbour is the one to which packets go at the time. */
  Conversation(Station station, Peer peer, Supplier<Neighbour> neighbour, long now) {
    this.station = station;
    this.peer = peer;
    this.neighbour = neighbour;
    this.activeAt = now;
    this.listedAt = peer.address();
    this.trusted = new Backlog(station.trusted);
    this.doubtful = new Backlog(station.doubtful);
    boolean reply = !peer.wasOpenedHere();
    long own = reply ? station.secret.nextLong() >>> (Long.SIZE - Header.OWN_BITS) : 0;
    this.outbound = new Outbound(this, station, peer.stream() ^ own, reply);
  }

  InetSocketAddress address() {
    InetSocketAddress address = neighbour.get().address();
    peer.moveTo(address);
    return address;
  }

  private long backlog() {
    return trusted.bytes() + doubtful.bytes();
  }

  /** Queues a message, unless this peer or those like it hold too much. */
  boolean offer(ByteBuffer message, boolean last, Endpoint.Receipt receipt, long now) {
    boolean validated = neighbour.get().isValidated();
    long half = station.options.maxBytes / 2;
    long held = (validated ? station.trusted : station.doubtful).bytes();
    if (backlog() >= half || held >= (validated ? 2 * half : half)) {
      return false;
    }
    byte[] bytes = new byte[message.remaining()];
    message.get(message.position(), bytes);
    activeAt = now;
    outbound.add(new Parcel(bytes, now, validated ? trusted : doubtful, receipt), last);
    return true;
  }

  /** Takes the credit for some coded packets. If there is too little, it asks for the echo. */
  boolean spend(long bytes, long now) {
    Neighbour to = neighbour.get();
    if (to.allows(bytes + RESERVE)) {
      to.sent(bytes);
      blockedSince = Timers.NEVER;
      activeAt = now;
      return true;
    }
    if (blockedSince == Timers.NEVER) {
      blockedSince = now;
      nextChallenge = now;
      challenges = 0;
    }
    if (now >= nextChallenge) {
      nextChallenge = now + (FIRST_PAUSE << Math.min(challenges++, MOST_DOUBLINGS));
      send(new Control.Challenge(to.token(station.secret)));
    }
    return false;
  }

  long nextChallenge() {
    return Math.min(nextChallenge, blockedSince + station.options.deadline);
  }

  /** Says so once for each wait. */
  boolean hasWaitedTooLong(long now) {
    boolean tooLong = now - blockedSince >= station.options.deadline;
    blockedSince = tooLong ? Timers.NEVER : blockedSince;
    return tooLong;
  }

  /** Sends a control packet, if there is credit for it. */
  void send(Control.Body body) {
    byte[] packet = new Control(peer.stream(), !peer.wasOpenedHere(), body).toBytes(station.sealer);
    Neighbour to = neighbour.get();
    if (to.allows(packet.length)) {
      to.sent(packet.length);
      station.outbox.addUrgent(packet, to.address());
    }
  }

  /** Acts on a sound control packet, and says whether it made sense. */
  boolean accept(Control.Body body, long now) {
    if (body instanceof Control.Report report) {
      return outbound.accept(report, now);
    }
    if (body instanceof Control.Gone gone) {
      for (Inbound stream : inbound.keySet()) {
        if (stream.id() == gone.stream() && stream.latest().has(Header.RELIABLE)) {
          stream.giveUpBelow(gone.below(), now);
        }
      }
      return true;
    }
    if (body instanceof Control.Challenge challenge && peer.wasOpenedHere()) {
      send(new Control.Echo(challenge.token()));
      return true;
    }
    if (body instanceof Control.Echo echo && !peer.wasOpenedHere()) {
      inbound.keySet().forEach(stream -> stream.neighbours().echoed(echo.token()));
      outbound.wake();
      return true;
    }
    return false;
  }

  void attach(Inbound stream) {
    stream.countIn(peer.counts().tally);
    inbound.put(
        stream,
        new Joiner(
            station.halfReceived,
            message -> station.listener.message(peer, message),
            () -> tell(Kind.DROPPED, 1)));
  }

  void detach(Inbound stream) {
    Joiner joiner = inbound.remove(stream);
    if (joiner != null) {
      tell(Kind.DROPPED, joiner.isEmpty() ? 0 : 1);
      joiner.dropThrough(Long.MAX_VALUE);
    }
  }

  void delivered(Inbound stream, Decoded generation, long now) {
    activeAt = now;
    address();
    Header header = generation.header();
    if (header.version() == 2 && generation.trailer().fragments() != station.fragments) {
      tell(Kind.DROPPED, 1);
    } else if (station.fragments) {
      joiner(stream).accept(header.generation(), generation.data(), stream.next());
    } else {
      Repairs repairs = new Repairs(generation.lost(), generation.forged(), 0);
      station.listener.outcome(
          peer,
          new Outcome.Delivered(
              headerOf(header), generation.data(), generation.trailer().last(), repairs));
    }
  }

  void lost(Inbound stream, long first, long count) {
    joiner(stream).dropThrough(first + count - 1);
    tell(Kind.LOST, count);
    if (!station.fragments) {
      station.listener.outcome(peer, new Outcome.Lost(headerOf(stream.latest().at(first)), count));
    }
  }

  private Joiner joiner(Inbound stream) {
    return Objects.requireNonNull(inbound.get(stream));
  }

  private static PacketHeader headerOf(Header header) {
    return PacketHeader.read(ByteBuffer.wrap(header.toBytes())).orElseThrow();
  }

  void undelivered(int generations) {
    tell(Kind.UNDELIVERED, generations);
  }

  void tell(Kind kind, long count) {
    if (count > 0) {
      station.listener.event(new LinkEvent(kind, peer, address(), count));
    }
  }
}
