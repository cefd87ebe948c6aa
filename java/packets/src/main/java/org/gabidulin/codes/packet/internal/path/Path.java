package org.gabidulin.codes.packet.internal.path;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * One way to a peer: its address, its round trip, rate, loss and largest packet, and the packets
 * that wait for it. Until the address has echoed its token, it is sent at most three times what it
 * sent, since it may be a victim's.
 */
public final class Path {
  /** How long a receiver waits for a packet that asks, before it reports all the same. */
  static final long REPORT_DELAY = 100 * Timers.MILLISECOND;

  private static final int AMPLIFICATION = 3;

  /** Time lost beyond this is not made up for, or a pause would end in a flood. */
  private static final long LONGEST_BURST = 2 * Timers.MILLISECOND;

  /** What may leave at once before the round trip is known. */
  private static final int FIRST_BURST = 14_000;

  private static final int MOST_UNASKED = 1 << 16;
  private static final long LONGEST_PAUSE = Timers.SECOND;

  /** After so many unanswered pings in a row, the path counts as dead. */
  private static final int DEAD = 3;

  /** A path that brings so many packets and no generation is set aside for a while. */
  private static final int MOST_USELESS = 128;

  private static final long BENCH = 4 * Timers.SECOND;

  public final InetSocketAddress address;
  public final RoundTrip roundTrip = new RoundTrip();

  /** From end to end. */
  public final Loss loss = new Loss();

  final ArrayDeque<Burst> queue = new ArrayDeque<>(2);
  final Paths paths;
  final Mtu mtu;
  final long token;
  final Hop hop;

  /** The number that the opening end has given it. */
  int id;

  boolean validated;
  long credit;
  long heardAt = Long.MIN_VALUE;

  /** Whether it waits for its turn at the transmitter. */
  boolean listed;

  /** The pings that have left since the latest answer. */
  int silence;

  boolean relayed;
  long benchedUntil;

  private final Context context;
  private final Congestion congestion = new QueueAndLoss(roundTrip);
  private final Timers.Alarm alarm;
  private Departures departures = new Departures();
  private long due;
  private long unasked;
  private long asked = -1;
  private long sentAt;
  private long silentSince;

  /** Since when an answer has been awaited, or the latest ping left. */
  private long awaitedSince = Timers.NEVER;

  private boolean everReported;
  private long helped;
  private long useless;

  Path(Paths paths, InetSocketAddress address, int id, boolean validated) {
    this.paths = paths;
    this.context = paths.context;
    this.address = address;
    this.id = id;
    this.validated = validated;
    this.token = context.secret.nextLong();
    this.mtu = new Mtu(context.settings, address);
    this.hop = new Hop(context.settings);
    this.alarm = context.timers.alarm(this::tend);
  }

  /** The largest packet that it is known to carry. */
  public int largestPacket() {
    return mtu.size;
  }

  /** The loss that the sender has to make up for, which is that before the first relay. */
  public Loss firstHop() {
    return relayed ? hop.loss : loss;
  }

  /** The pace at which it may send, in bits a second. */
  public double bitsPerSecond() {
    return 8e9 * congestion.window() / roundTrip.usual();
  }

  /** Whether no relay recodes on it. */
  public boolean isDirect() {
    return !relayed;
  }

  /** Whether a ping has gone unanswered. */
  public boolean isDoubtful() {
    return silence > 1;
  }

  /** Whether it reports on what it is sent. */
  public boolean isAnswering() {
    return everReported && silence == 0;
  }

  public boolean isDead() {
    return silence >= DEAD;
  }

  public void received(int bytes) {
    credit += (long) AMPLIFICATION * bytes;
    heardAt = context.now();
  }

  long worth() {
    return validated ? Long.MAX_VALUE : credit;
  }

  boolean isSpeedingUp() {
    return congestion.isSpeedingUp() && silence == 0;
  }

  boolean hasWindow() {
    return context.settings.oneWay
        || (departures.onTheWay() < congestion.window() && departures.hasRoom());
  }

  /** Whether another burst could start. A few repairs need not wait for those that have. */
  boolean isHungry(boolean repair) {
    int most = context.settings.interleave + (repair ? 2 : 0);
    return (head() == null || queue.size() < most) && hasWindow();
  }

  public void add(Burst burst) {
    queue.add(burst);
    paths.transmitter.list(this);
  }

  /** The burst whose turn it is, or null. */
  @Nullable Burst head() {
    while (!queue.isEmpty() && queue.element().remaining() == 0) {
      queue.remove();
    }
    return queue.peek();
  }

  /** Whether a packet may leave now. If not, it comes back to the transmitter when one may. */
  boolean maySend() {
    if (head() != null && hasWindow() && due > context.now()) {
      alarm.setBy(due);
    }
    return head() != null && hasWindow() && due <= context.now();
  }

  /** Stamps a packet that is about to leave. */
  void stamp(ByteBuffer packet) {
    if (context.settings.oneWay) {
      Stamp.write(packet, Stamp.of(Stamp.ONE_WAY, false, 0));
      return;
    }
    long now = context.now();
    int size = packet.remaining();
    unasked += size;
    long often = Math.max(congestion.window() / 24, departures.onTheWay() / 8);
    boolean asks = unasked * copies() >= Math.min(often, MOST_UNASKED);
    unasked = asks ? 0 : unasked;
    asked = asks ? departures.sent : asked;
    Stamp.write(packet, Stamp.of(id, asks, departures.sent));
    departures.add(size, now);
    mtu.sent(size);
    double pace = congestion.pace();
    boolean first = !roundTrip.isKnown() && departures.onTheWay() < FIRST_BURST;
    due = first ? now : Math.max(due, now - LONGEST_BURST) + (long) (size / pace);
    sentAt = now;
    await();
  }

  /** Where losses come in bursts, so do those of reports and pings, and more of them are needed. */
  private int copies() {
    return (int) Math.min(1 + loss.rate() * loss.clumping() * 8, 4);
  }

  /** Pings at once, to learn whether the path works and how long it takes. */
  void ping() {
    pingEagerly();
    sentAt = context.now();
    await();
  }

  /** The first few pings go several times over, in case the path is only lossy. */
  private void pingEagerly() {
    for (int i = silence < 2 * DEAD ? 2 + copies() + 2 * silence : 1; i > 0; i--) {
      ping(0);
    }
  }

  private void ping(int size) {
    paths.send(new Control.Ping(id, departures.sent, context.now() / 1000, size), this);
  }

  private void await() {
    if (awaitedSince == Timers.NEVER) {
      awaitedSince = context.now();
    }
    alarm.setBy(pingDue());
  }

  private long pingDue() {
    if (awaitedSince == Timers.NEVER) {
      return Timers.NEVER;
    }
    boolean prompt = silence > 0 || asked >= departures.reported;
    long pause = roundTrip.longest() + context.settings.grace + (prompt ? 0 : REPORT_DELAY);
    long longer = pause << Math.min(Math.max(silence - DEAD, 0), 10);
    return awaitedSince + Math.max(pause, Math.min(longer, LONGEST_PAUSE));
  }

  /** A path that has nothing to send is pinged until the deadline, or while another is in use. */
  private void tend() {
    long now = context.now();
    if (pingDue() <= now) {
      boolean wanted = now - sentAt < context.settings.deadline || paths.isInUse();
      awaitedSince = wanted ? now : Timers.NEVER;
      if (wanted) {
        pingEagerly();
        silence = Math.min(silence + 1, Short.MAX_VALUE);
        if (silence == DEAD && everReported) {
          congestion.restart();
        }
        silentSince = silence == 1 ? now : silentSince;
        paths.fellSilent(this, now - silentSince);
      }
    }
    alarm.setBy(pingDue());
    paths.transmitter.list(this);
  }

  /** Starts pinging again if it had given that up, as something wants to leave. */
  void revive() {
    if (silence > 0 && awaitedSince == Timers.NEVER) {
      ping();
    }
  }

  /** Says whether the report could be true, and is not older than one before. */
  boolean accept(Control.PathReport report) {
    long now = context.now();
    long number = departures.numberOf(report.highest());
    if (number < Math.max(departures.reported - 1, 0) || report.unsettled() < 0) {
      return false;
    }
    boolean news = number >= departures.reported;
    long onTheWay = news ? departures.onTheWayWith(number) : 0;
    if (news) {
      mtu.arrived(departures.sizeOf(number), now);
      long sample = now - departures.timeOf(number);
      long held = 1000 * Math.max(Math.min(report.micros(), 2 * REPORT_DELAY / 1000), 0);
      roundTrip.addOfData(Math.max(sample - held, sample / 1000), now);
    }
    due = hasWindow() ? due : Math.max(due, now);
    long bytes = departures.report(number + 1);
    Control.Losses more = loss.report(report.losses(), congestion.mayOverflow());
    congestion.onReport(
        new Congestion.Feedback(
            departures.sent,
            number + 1 - report.unsettled(),
            bytes,
            onTheWay,
            more,
            report.relayed()));
    if (more.lost() > 0) {
      mtu.lost(now);
    }
    useless = report.helped() == helped ? useless + more.counted() - more.lost() : 0;
    helped = report.helped();
    if (useless > MOST_USELESS) {
      benchedUntil = now + BENCH;
      useless = 0;
    }
    relayed = report.relayed();
    everReported = true;
    answered(news);
    return true;
  }

  /** A peer that answers pings and has never reported is missing too much to know the stream. */
  boolean accept(Control.Pong pong) {
    long now = context.now();
    if (pong.micros() < 0 || pong.micros() > now / 1000 || pong.sent() > departures.sent) {
      return false;
    }
    roundTrip.add(now - 1000 * pong.micros());
    mtu.answered(pong.size(), now);
    long overtaken = pong.sent() - departures.reported;
    if (silence > 0 && departures.report(pong.sent()) > 0) {
      mtu.lost(now);
      if (!everReported) {
        loss.add(new Control.Losses(overtaken, overtaken / 3, overtaken / 4));
      }
    }
    answered(silence > 0 || departures.onTheWay() == 0);
    return true;
  }

  private void answered(boolean progress) {
    boolean wasDead = isDead();
    if (progress) {
      silence = 0;
      awaitedSince = departures.onTheWay() > 0 ? context.now() : Timers.NEVER;
    }
    int before = mtu.size;
    int probe = mtu.due(context.now(), roundTrip.longest());
    if (mtu.size < before) {
      loss.forget(); // The size was the cause.
      congestion.restart();
      queue.forEach(Burst::abandon);
      queue.clear();
    }
    if (probe > 0) {
      ping(probe);
    }
    alarm.setBy(pingDue());
    paths.transmitter.list(this);
    paths.answered(this, wasDead && progress);
  }

  /** Forgets what is on its way, which a new conversation's reports will never name. */
  void restart() {
    departures = new Departures();
    asked = -1;
    silence = 0;
    awaitedSince = Timers.NEVER;
  }

  void stop() {
    awaitedSince = Timers.NEVER;
    alarm.cancel();
  }
}
