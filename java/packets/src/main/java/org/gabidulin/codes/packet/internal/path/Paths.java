package org.gabidulin.codes.packet.internal.path;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The paths to one peer, and which of them a packet takes. The opening end has those that it was
 * given. The answering end has one for each of those, at the address that its good packets come
 * from, and remembers a few more addresses that have yet to do any good.
 */
public final class Paths {
  /** The most that an opening end may have. */
  public static final int MOST = Stamp.ONE_WAY;

  private static final int MOST_KNOWN = 2 * MOST;

  /** The credit that data leaves for a few challenges. */
  private static final int RESERVE = 160;

  private static final long FIRST_PAUSE = 10 * Timers.MILLISECOND;
  private static final int MOST_DOUBLINGS = 5;

  /** What the paths need of their conversation. */
  public interface Owner {
    /** The packet, or null if there are no keys yet. */
    byte @Nullable [] write(Control control);

    /** Whether data may leave. If not, the owner sees to it that it may. */
    boolean isOpen();

    /** Whether anything is waiting to leave, or has left lately. */
    boolean isInUse();

    /** There may be room for more. */
    void wake();

    /** A ping has gone unanswered, on a path that has been silent for so long. */
    void fellSilent(Path path, long silence);

    void cameBack(Path path);

    void refused(Path path, IOException cause);
  }

  final Context context;
  final Transmitter transmitter;

  private final Owner owner;
  private final boolean chosen;
  private final List<Path> known = new ArrayList<>(2);
  private final List<Path> active = new ArrayList<>(2);

  /** The socket's latest error. */
  private @Nullable IOException refusal;

  private long nextChallenge = Timers.NEVER;
  private int challenges;

  /**
   * The paths of a new peer.
   *
   * @param chosen whether this end chose the addresses, which then need no proof
   */
  public Paths(
      Transmitter transmitter, List<InetSocketAddress> addresses, boolean chosen, Owner owner) {
    this.context = transmitter.context;
    this.transmitter = transmitter;
    this.owner = owner;
    this.chosen = chosen;
    addresses.forEach(address -> known.add(new Path(this, address, known.size(), chosen)));
    active.addAll(known);
  }

  /** Those that packets are sent on. */
  public List<Path> active() {
    return active;
  }

  /** The path that was last heard from, which control packets take. */
  public Path liveliest() {
    Path best = active.get(0);
    for (int i = 1; i < active.size(); i++) {
      best = active.get(i).heardAt > best.heardAt ? active.get(i) : best;
    }
    return best;
  }

  @Nullable Path withId(long id) {
    for (int i = 0; i < active.size(); i++) {
      if (active.get(i).id == id) {
        return active.get(i);
      }
    }
    return null;
  }

  /** The path on which a packet has come, from an address and with a path's number. */
  public Path arrival(InetSocketAddress address, long id) {
    Path given = chosen ? withId(id) : null;
    Path path = given != null ? given : at(address);
    if (!chosen && id >= 0 && id < MOST && (!active.contains(path) || withId(id) == null)) {
      path.id = (int) id;
    }
    return path;
  }

  /** The path with an address. An opening end learns none, and takes its first for any other. */
  public Path at(InetSocketAddress address) {
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).address.equals(address)) {
        return known.get(i);
      }
    }
    if (chosen) {
      return known.get(0);
    }
    if (known.size() == MOST_KNOWN) {
      known.stream()
          .filter(path -> !active.contains(path))
          .min(Comparator.comparingLong(Path::worth))
          .ifPresent(known::remove);
    }
    Path added = new Path(this, address, 0, false);
    known.add(added);
    return added;
  }

  /**
   * Answers on a path that has done good, in place of the one with its number if that may go, and
   * says whether that is a change.
   */
  public boolean answerOn(Path path, Predicate<Path> mayGo) {
    Path present = withId(path.id);
    if (chosen || active.contains(path) || (present != null && !mayGo.test(present))) {
      return false;
    }
    if (present == null) {
      active.add(path);
    } else {
      active.set(active.indexOf(present), path);
      present.stop();
      present.queue.forEach(Burst::abandon);
      present.queue.clear();
    }
    owner.wake();
    return true;
  }

  /** Whether nothing has come on a path for a while. */
  public boolean isQuiet(Path path) {
    return path.heardAt < context.now() - context.settings.timeout / 2;
  }

  /**
   * The largest packet that all its paths carry.
   *
   * @param forGood whether that must hold even if a path falls back to smaller ones
   */
  public int safePacket(boolean forGood) {
    int safe = Integer.MAX_VALUE;
    for (int i = 0; i < active.size(); i++) {
      Mtu mtu = active.get(i).mtu;
      safe = Math.min(safe, forGood ? mtu.floor : mtu.size);
    }
    return safe;
  }

  /**
   * The quickest path on which a burst could start, or null. A path that is silent or brings only
   * noise is left alone while there is a better one.
   *
   * @param spurned for a repair, the path that has just failed, which is taken last
   */
  public @Nullable Path choose(@Nullable Path spurned) {
    if (!owner.isOpen()) {
      return null;
    }
    int soundest = Integer.MAX_VALUE;
    for (int i = 0; i < active.size(); i++) {
      active.get(i).revive();
      soundest = Math.min(soundest, doubt(active.get(i)));
    }
    Path best = null;
    for (int i = 0; i < active.size(); i++) {
      Path path = active.get(i);
      boolean better =
          best == null
              || best == spurned
              || (path != spurned && path.roundTrip.usual() < best.roundTrip.usual());
      best = better && doubt(path) == soundest && path.isHungry(spurned != null) ? path : best;
    }
    return best;
  }

  private int doubt(Path path) {
    if (!path.validated && active.size() > 1) {
      challenge(path);
      return 3;
    }
    return path.isDead() ? 2 : path.silence > 0 || context.now() < path.benchedUntil ? 1 : 0;
  }

  /** Takes the credit for some coded packets. If there is too little, it asks for the echo. */
  public boolean afford(Path path, long bytes) {
    if (path.worth() < bytes + RESERVE) {
      challenge(path);
      return false;
    }
    path.credit -= bytes;
    if (active.size() == 1) {
      nextChallenge = Timers.NEVER;
      challenges = 0;
    }
    return true;
  }

  private void challenge(Path path) {
    if (nextChallenge == Timers.NEVER || nextChallenge <= context.now()) {
      nextChallenge = context.now() + (FIRST_PAUSE << Math.min(challenges++, MOST_DOUBLINGS));
      active.stream()
          .filter(other -> other == path || !other.validated)
          .forEach(other -> send(new Control.Challenge(other.token), other));
    }
  }

  /** When a burst should be tried again, if an address has yet to echo its token. */
  public long nextChallenge() {
    return nextChallenge > context.now() ? nextChallenge : Timers.NEVER;
  }

  /** Whether nothing can leave until the peer answers. */
  public boolean isWaiting() {
    return !owner.isOpen()
        || active.stream()
            .allMatch(
                path ->
                    (path.silence > 0 && !path.hasWindow())
                        || (!path.validated && nextChallenge() != Timers.NEVER));
  }

  /** Whether more will soon be allowed than now. */
  public boolean isSpeedingUp() {
    return !context.settings.oneWay && active.stream().anyMatch(Path::isSpeedingUp);
  }

  /** Acts on a control packet that concerns the paths, and says whether it made sense. */
  public boolean accept(Control control, Path from) {
    if (control instanceof Control.PathReport report) {
      Path path = withId(report.path());
      return path != null && path.accept(report);
    } else if (control instanceof Control.Pong pong) {
      Path path = withId(pong.path());
      return path != null && path.accept(pong);
    } else if (control instanceof Control.Ping ping) {
      answerOn(from, this::isQuiet);
      send(ping.answer(), from);
    } else if (control instanceof Control.HopReport report) {
      from.hop.loss.report(report.losses(), false);
    } else if (control instanceof Control.Challenge challenge && chosen) {
      send(new Control.Echo(challenge.token()), from);
    } else if (control instanceof Control.Echo echo && !chosen) {
      known.forEach(path -> path.validated |= path.token == echo.token());
      owner.wake();
    } else {
      return false;
    }
    return true;
  }

  public void send(Control control) {
    send(control, liveliest());
  }

  /** Sends a control packet, if there is credit for it. */
  void send(Control control, Path path) {
    byte[] packet = owner.write(control);
    if (packet != null) {
      send(packet, path);
    }
  }

  public void send(byte[] packet, Path path) {
    if (path.worth() >= packet.length) {
      path.credit -= packet.length;
      transmitter.addUrgent(packet, path.address, path);
    }
  }

  /** Pings every path. */
  public void ping() {
    active.forEach(Path::ping);
  }

  /** What waits on a silent path is given up there, if another could take it. */
  void fellSilent(Path path, long silence) {
    if (path.isDoubtful() && active.stream().anyMatch(other -> other.silence == 0)) {
      path.queue.forEach(Burst::abandon);
      path.queue.clear();
    }
    owner.fellSilent(path, silence);
    owner.wake();
  }

  void answered(Path path, boolean cameBack) {
    refusal = null;
    if (cameBack) {
      owner.cameBack(path);
    }
    owner.wake();
  }

  boolean isInUse() {
    return owner.isInUse();
  }

  /** Notes an error of the socket. */
  public void refused(Path path, IOException cause) {
    refusal = cause;
    owner.refused(path, cause);
  }

  /** Why nothing has been acknowledged in time. */
  public IOException trouble() {
    IOException cause = refusal;
    refusal = null;
    if (cause != null) {
      return new IOException("the socket refuses the packets: " + cause.getMessage(), cause);
    }
    Path path = liveliest();
    if (nextChallenge() != Timers.NEVER && !path.validated) {
      return new IOException("the peer's address did not echo its token in time");
    }
    return new IOException(
        path.heardAt > context.now() - context.settings.deadline
            ? "the peer did not acknowledge the message in time"
            : "the peer does not answer: is it running, with the same key and release?");
  }

  public boolean isValidated() {
    return chosen || active.stream().anyMatch(path -> path.validated);
  }

  /** Begins a new conversation on the same paths. */
  public void restart() {
    known.forEach(Path::restart);
  }

  public void stop() {
    known.forEach(Path::stop);
  }
}
