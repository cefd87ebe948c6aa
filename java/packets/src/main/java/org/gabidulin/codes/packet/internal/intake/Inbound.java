package org.gabidulin.codes.packet.internal.intake;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gabidulin.codes.packet.internal.intake.Tally.Count;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.jspecify.annotations.Nullable;

/**
 * One stream at a receiver: its open generations, and how long each is waited for. The stream is
 * <em>proven</em> once a generation has decoded. Before that it exists only while it holds packets,
 * and nobody hears of it.
 */
public final class Inbound {
  /** How far ahead a generation that does not decode may be, and still count as lost. */
  private static final int NEAR = 16;

  /** In gaps: the longest that packets which go on coming keep a gap open. */
  private static final int LONGEST_GAP = 4;

  final Header key;
  final Window window;
  final TreeMap<Long, Slot> open = new TreeMap<>();

  private final Intake intake;
  private final Rules.Times times;
  private final long opener;
  private final Neighbours neighbours;
  private final Stragglers stragglers = new Stragglers();
  private final Timers.Alarm alarm;

  private Tally tally;
  private @Nullable Reporter reporter;

  /** Of the latest generation decoded, or of the first packet. */
  private Header latest;

  private long decodedAt;

  /** The usual time between two packets of a generation. */
  private long spacing;

  /** The end of the generations that were begun and then timed out, with none decoded since. */
  private long begunUpTo;

  Inbound(Intake intake, Header first, long opener, InetSocketAddress from) {
    this.intake = intake;
    this.times = intake.rules.times();
    this.key = first.streamKey();
    this.latest = first;
    this.opener = opener;
    this.neighbours = new Neighbours(from);
    this.tally = new Tally(intake.total);
    this.window = new Window(this, intake);
    this.alarm = intake.timers.alarm(this::tend);
  }

  public long id() {
    return key.stream();
  }

  /** The id of the stream that opened the conversation. */
  public long opener() {
    return opener;
  }

  public Header latest() {
    return latest;
  }

  public Neighbours neighbours() {
    return neighbours;
  }

  /** The first generation that is not settled. */
  public long next() {
    return window.next();
  }

  public boolean hasEnded() {
    return window.hasEnded();
  }

  /** Moves its counts, past and future, to another tally. */
  public void countIn(Tally other) {
    other.absorb(tally);
    tally = other;
  }

  Tally tally() {
    return tally;
  }

  boolean isProven() {
    return window.newest() >= 0;
  }

  /** On a slow link the grace grows, or each generation would close between its packets. */
  long grace() {
    return Math.max(times.grace(), Math.min(3 * spacing, times.timeout()));
  }

  void accept(Header header, ByteBuffer packet, Source source, long now) {
    tally.add(Count.RECEIVED, 1);
    neighbours.at(source.address).received(packet.remaining());
    long number = header.generation();
    if (window.has(number)) {
      tally.add(Count.LATE, 1);
      stragglers.came(number);
      if (reporter != null) {
        reporter.onLatePacket(now);
      }
      return;
    }
    Share share = shareFor(header, source, now);
    if (!intake.room.add(share, packet)) {
      tally.add(Count.LATE, 1);
      return;
    }
    Slot slot = share.slot;
    slot.touched = now;
    slot.closed = false;
    slot.unasked += slot.asked ? 0 : 1;
    slot.alarm.setBy(now + grace());
    Decoded decoded = intake.trials.onPacket(share, now);
    if (decoded != null) {
      take(slot, decoded, now);
    }
  }

  private Share shareFor(Header header, Source source, long now) {
    Slot slot = open.get(header.generation());
    if (slot == null) {
      slot = new Slot(this, header.generation(), intake.timers, now);
      open.put(slot.number, slot);
    }
    Share share = slot.find(header, source);
    if (share == null) {
      Share displaced = slot.displacedBy(source);
      if (displaced != null) {
        drop(displaced);
      }
      share = new Share(slot, header, source);
      slot.shares.add(share);
    }
    return share;
  }

  /** Settles a generation that has just decoded, and whatever it shows to be beyond hope. */
  private void take(Slot slot, Decoded decoded, long now) {
    boolean reliable = decoded.header().has(Header.RELIABLE);
    long oldest = slot.number - decoded.trailer().behind();
    boolean crowded = intake.waitingBytes > intake.rules.limits().bytes() / 2;
    if (!isProven()) {
      window.startAt(oldest);
      List.copyOf(open.headMap(oldest).values()).forEach(this::release);
    }
    if (crowded && reliable && isProven() && slot.number > Math.max(oldest, window.next())) {
      release(slot); // It is asked for again.
      return;
    }
    record(slot, decoded, now);
    long floor = reliable ? oldest : crowded ? slot.number : 0;
    giveUpBelow(Math.max(floor, slot.number - Rules.WINDOW + 1), now);
    if (window.hasEnded()) {
      List.copyOf(open.values()).forEach(this::release);
    }
    alarm.setBy(Math.min(gapDue(), stragglers.settle(now, tally)));
  }

  private void record(Slot slot, Decoded decoded, long now) {
    Verdict verdict = new Verdict(slot, decoded, intake.trials);
    if (slot.number > window.newest()) {
      neighbours.answer(verdict.toAnswer(isProven() ? neighbours.answered().address() : null));
    }
    latest = decoded.header();
    decodedAt = now;
    intake.progressed(this, now);
    verdict.blamed().forEach(this::blame);
    if (!slot.asked && slot.unasked > 1) {
      spacing += ((slot.touched - slot.opened) / (slot.unasked - 1) - spacing) / 4;
    }
    int owed = latest.shape().n() + decoded.trailer().extra() - slot.unasked;
    tally.add(Count.MISSING, slot.asked ? Math.max(owed, 0) : 0);
    boolean damaged = slot.asked || !verdict.blamed().isEmpty();
    stragglers.expect(slot.number, slot.asked ? 0 : owed, now, damaged, tally);
    release(slot);
    if (reporter == null && latest.has(Header.RELIABLE)) {
      reporter = new Reporter(this, intake);
    }
    if (reporter != null) {
      reporter.onProgress(now);
    }
    window.add(decoded, now);
  }

  private void blame(InetSocketAddress neighbour, int packets) {
    tally.add(Count.BAD, packets);
    tally.add(Count.MISFITS, packets);
    tally.blame(neighbour, packets);
    intake.listener.polluted(this, neighbour, packets);
  }

  /** Settles every generation below a number: each is tried once more, and is otherwise lost. */
  public void giveUpBelow(long floor, long now) {
    while (window.next() < floor && !window.hasEnded()) {
      long end = window.hasGap() ? Math.min(floor, window.gapEnd()) : floor;
      Map.Entry<Long, Slot> begun = open.firstEntry();
      if (begun == null || begun.getKey() >= end) {
        lose(end, 0);
      } else if (begun.getKey() > window.next()) {
        lose(begun.getKey(), 0);
      } else {
        Slot slot = begun.getValue();
        Decoded decoded = intake.trials.close(slot, now);
        if (decoded != null) {
          record(slot, decoded, now);
        } else {
          discard(slot);
          lose(slot.number + 1, slot.unasked);
        }
      }
    }
  }

  private void lose(long end, int packetsCome) {
    long count = end - window.next();
    tally.add(Count.LOST, count);
    tally.add(Count.MISSING, Math.max(count * latest.shape().n() - packetsCome, 0));
    window.lose(end);
  }

  /** Closes a generation whose grace is over, and forgets one that has timed out. */
  void tend(Slot slot, long now) {
    long timeout =
        reporter == null ? times.timeout() : Math.max(times.timeout(), times.deadline() / 4);
    if (now - slot.touched >= timeout) {
      abandon(slot, now);
    } else if (!slot.closed && now - slot.touched < grace()) {
      slot.alarm.setBy(slot.touched + grace());
    } else if (slot.closed || !close(slot, now)) {
      slot.alarm.setBy(slot.touched + timeout);
      if (reporter != null) {
        reporter.onStall(now);
      }
    }
  }

  private boolean close(Slot slot, long now) {
    slot.closed = true;
    Decoded decoded = window.hasEnded() ? null : intake.trials.close(slot, now);
    if (decoded != null) {
      take(slot, decoded, now);
    }
    return decoded != null;
  }

  /** With a key, packets that do not decode prove nothing, and so never move the window. */
  private void abandon(Slot slot, long now) {
    if (close(slot, now)) {
      return;
    }
    boolean near =
        isProven()
            && slot.number
                < Math.max(window.newest() + 1, Math.max(window.next(), begunUpTo)) + NEAR;
    boolean wellFilled = slot.isWellFilled();
    if (near && wellFilled && !window.hasEnded() && reporter == null && !latest.has(Header.KEYED)) {
      giveUpBelow(slot.number + 1, now);
      return;
    }
    begunUpTo = near ? Math.max(begunUpTo, slot.number + 1) : begunUpTo;
    tally.add(Count.LOST, !isProven() && wellFilled ? 1 : 0);
    discard(slot);
  }

  /** Frees a share's room, after a last trial. */
  void evict(Share share, long now) {
    Slot slot = share.slot;
    if (slot.closed || !close(slot, now)) {
      drop(share);
      if (slot.shares.isEmpty()) {
        discard(slot);
      }
    }
  }

  private void drop(Share share) {
    tally.add(Count.BAD, share.size());
    share.slot.shares.remove(share);
    intake.room.release(share);
  }

  private void discard(Slot slot) {
    boolean stray =
        slot.number >= Math.max(window.next(), Math.max(window.newest(), begunUpTo)) + NEAR;
    tally.add(Count.BAD, !isProven() || stray || slot.isPolluted() ? slot.packets() : 0);
    release(slot);
    if (!isProven() && open.isEmpty()) {
      intake.remove(this);
    }
  }

  private void release(Slot slot) {
    slot.shares.forEach(intake.room::release);
    slot.alarm.cancel();
    open.remove(slot.number);
  }

  /** When the gap at the start of the window is given up, or the stream has been idle too long. */
  private long gapDue() {
    if (!window.hasGap()) {
      return decodedAt + times.idle();
    }
    if (reporter != null) {
      return window.gapSince() + times.deadline();
    }
    long gap = Math.max(grace(), intake.rules.ordered() ? times.gap() : times.timeout());
    Slot head = open.get(window.next());
    long since = head == null ? window.gapSince() : Math.max(window.gapSince(), head.touched);
    return Math.min(since + gap, window.gapSince() + LONGEST_GAP * gap);
  }

  private void tend(long now) {
    while (window.hasGap() && gapDue() <= now) {
      giveUpBelow(window.gapEnd(), now);
    }
    if (gapDue() <= now) {
      if (!intake.listener.isInUse(this, now)) {
        intake.forget(this, now);
        return;
      }
      decodedAt = now;
    }
    alarm.setBy(Math.min(gapDue(), stragglers.settle(now, tally)));
  }

  /** Settles all that has been begun, and stops. */
  void finish(long now) {
    while (!open.isEmpty()) {
      abandon(open.firstEntry().getValue(), now);
    }
    giveUpBelow(Math.max(window.newest() + 1, begunUpTo), now);
    stragglers.settle(Timers.NEVER, tally);
    alarm.cancel();
    if (reporter != null) {
      reporter.stop();
    }
  }
}
