package org.gabidulin.codes.packet.internal.path;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.jspecify.annotations.Nullable;

/** The few addresses of one peer, the one that is answered, and the proof that it is the peer's. */
public final class Paths {
  private static final int MOST = 8;

  /** The credit that data leaves for a few challenges. */
  private static final int RESERVE = 160;

  private static final long FIRST_PAUSE = 10 * Timers.MILLISECOND;
  private static final int MOST_DOUBLINGS = 5;

  public final RoundTrip roundTrip = new RoundTrip();

  final Context context;
  final Transmitter transmitter;

  /** The socket's latest error. */
  @Nullable IOException refusal;

  private final Function<Control, byte[]> writer;
  private final List<Path> known = new ArrayList<>(2);
  private Path answered;
  private long nextChallenge = Timers.NEVER;
  private int challenges;

  /**
   * The paths of a new peer.
   *
   * @param chosen whether this end chose the address, which then needs no proof
   * @param writer makes a control packet of the peer's conversation
   */
  public Paths(
      Transmitter transmitter,
      InetSocketAddress first,
      boolean chosen,
      Function<Control, byte[]> writer) {
    this.context = transmitter.context;
    this.transmitter = transmitter;
    this.writer = writer;
    this.answered = new Path(this, first, chosen);
    known.add(answered);
  }

  public InetSocketAddress address() {
    return answered.address;
  }

  public boolean isValidated() {
    return answered.validated;
  }

  public void answer(InetSocketAddress address) {
    answered = at(address);
  }

  public Path at(InetSocketAddress address) {
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).address.equals(address)) {
        return known.get(i);
      }
    }
    if (known.size() == MOST) {
      known.stream()
          .filter(path -> path != answered)
          .min(Comparator.comparingLong(Path::worth))
          .ifPresent(known::remove);
    }
    Path added = new Path(this, address, false);
    known.add(added);
    return added;
  }

  /** Validates the address to which this token was sent. */
  public void echoed(long token) {
    known.forEach(path -> path.validated |= path.token == token);
  }

  /** Whether another burst could be queued. */
  public boolean isHungry() {
    return answered.head() == null || answered.queue.size() < context.settings.interleave;
  }

  /** The path for some coded packets. If it has too little credit, it asks for the echo. */
  public @Nullable Path take(long bytes) {
    if (answered.worth() >= bytes + RESERVE) {
      answered.credit -= bytes;
      nextChallenge = Timers.NEVER;
      challenges = 0;
      return answered;
    }
    if (nextChallenge == Timers.NEVER || nextChallenge <= context.now()) {
      nextChallenge = context.now() + (FIRST_PAUSE << Math.min(challenges++, MOST_DOUBLINGS));
      send(new Control.Challenge(answered.token));
    }
    return null;
  }

  /** When {@link #take} should be tried again, if it has refused. */
  public long nextChallenge() {
    return nextChallenge > context.now() ? nextChallenge : Timers.NEVER;
  }

  /** Sends a control packet, if there is credit for it. */
  public void send(Control control) {
    byte[] packet = writer.apply(control);
    if (answered.worth() >= packet.length) {
      answered.credit -= packet.length;
      transmitter.addUrgent(packet, answered.address);
    }
  }

  /** Notes an error of the socket that was learnt late. */
  public void refused(IOException cause) {
    refusal = cause;
  }

  /** Why nothing has been acknowledged in time. */
  public IOException trouble() {
    IOException cause = refusal;
    refusal = null;
    if (cause != null) {
      return new IOException("the socket refuses the packets: " + cause.getMessage(), cause);
    }
    return new IOException(
        nextChallenge() != Timers.NEVER && !isValidated()
            ? "the peer's address did not echo its token in time"
            : "the peer did not acknowledge the message in time");
  }
}
