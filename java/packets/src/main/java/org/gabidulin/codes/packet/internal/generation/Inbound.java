package org.gabidulin.codes.packet.internal.generation;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Tally;
import org.gabidulin.codes.packet.internal.common.Tally.Count;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.generation.Generation.Offer;
import org.gabidulin.codes.packet.internal.generation.Judge.Stage;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.jspecify.annotations.Nullable;

/**
 * One stream at a receiver: its open generations, and how long each is waited for. The stream is
 * <em>proven</em> once a generation has decoded. Before that it exists only while it holds packets,
 * and nobody hears of it.
 */
public final class Inbound {
  /** How far ahead a generation that does not decode may be, and still count as lost. */
  private static final int BELIEVABLE = 16;

  /** In gaps: the longest that packets which go on coming keep a gap open. */
  private static final int LONGEST_GAP = 4;

  final Receiver receiver;
  final Header key;
  public final Sealer sealer;
  final Window window = new Window(this);
  final TreeMap<Long, Generation> open = new TreeMap<>();
  Tally tally;

  private final Context context;
  private final Settings settings;
  private final Stragglers stragglers = new Stragglers();
  private final Timers.Alarm alarm;
  private @Nullable Reader reader;
  private @Nullable Reporter reporter;

  /** Of the latest generation decoded, or of the first packet. */
  private Header latest;

  private long decodedAt;

  /** When the generation that was next in order last decoded. */
  private long advancedAt;

  /** The usual time between two packets of a generation. */
  private long spacing;

  /** The end of the generations that were begun and then dropped, with none decoded since. */
  private long begunUpTo;

  Inbound(Receiver receiver, Header first) {
    this.receiver = receiver;
    this.context = receiver.context;
    this.settings = context.settings;
    this.key = first.streamKey();
    this.latest = first;
    this.sealer = receiver.owner.sealerOf(first);
    this.tally = new Tally(context.total);
    this.alarm = context.timers.alarm(this::tend);
    window.next = receiver.bookmarks.getOrDefault(key, 0L);
  }

  public Header latest() {
    return latest;
  }

  /** The first generation that is not settled. */
  public long next() {
    return window.next;
  }

  public boolean hasEnded() {
    return window.ended;
  }

  /** If the stream offers repair and has a way back. */
  public @Nullable Reporter reporter() {
    return reporter;
  }

  /** Moves its counts, past and future, to another tally. */
  public void countIn(Tally other) {
    other.absorb(tally);
    tally = other;
  }

  /** Counts the memory of delivered generations that the reader keeps, or gives up. */
  public void charge(long bytes) {
    receiver.waitingBytes += bytes;
  }

  Reader reader() {
    return Objects.requireNonNull(reader);
  }

  /** On a slow link the grace grows, or each generation would close between its packets. */
  long grace() {
    long usual = Math.min(Math.max(settings.grace, 3 * spacing), settings.timeout);
    return settings.early ? usual : settings.timeout;
  }

  void accept(Header header, ByteBuffer packet, Neighbour neighbour) {
    tally.add(Count.RECEIVED, 1);
    long number = header.generation();
    if (window.has(number)) {
      tally.add(Count.LATE, 1);
      stragglers.came(number, tally);
      if (reporter != null) {
        reporter.onLatePacket();
      }
      if (reader == null && open.isEmpty()) {
        receiver.remove(this);
      }
      return;
    }
    Offer offer = offerFor(header, neighbour);
    if (!offer.add(packet) || offer.span.dropNewestIfRepeated()) {
      tally.add(Count.LATE, 1);
      tally.add(Count.REPEATS, 1);
      return;
    }
    boolean near = number - Math.max(window.next, window.newest) < Memory.NEAR;
    Memory.Groups groups = neighbour.proven ? neighbour.groups : receiver.strangers;
    receiver.memory.charge(offer, groups.of(near, offer.isWellFilled()));
    Generation generation = offer.generation();
    generation.touched = context.now();
    generation.stalled = false;
    generation.unasked += generation.asked ? 0 : 1;
    generation.alarm.setBy(context.now() + grace());
    Decoded decoded = receiver.trials.onPacket(offer);
    if (decoded != null) {
      take(generation, decoded);
      hurryBefore(number);
    }
  }

  private Offer offerFor(Header header, Neighbour neighbour) {
    Generation generation = open.get(header.generation());
    if (generation == null) {
      generation = new Generation(this, header.generation(), context);
      open.put(generation.number, generation);
    }
    Offer offer = generation.find(header, neighbour);
    if (offer == null) {
      Offer displaced = generation.displacedBy(neighbour);
      if (displaced != null) {
        drop(displaced);
      }
      offer = generation.new Offer(header, neighbour, context.workspace);
      generation.offers.add(offer);
    }
    return offer;
  }

  /** A generation that a later one has overtaken is tried with what it has. */
  private void hurryBefore(long number) {
    for (boolean moved = settings.early; moved && window.next < number; ) {
      long next = window.next;
      Generation head = open.get(next);
      moved = head != null && close(head, Stage.CLOSING) && window.next > next;
    }
  }

  private boolean close(Generation generation, Stage stage) {
    Decoded decoded = receiver.trials.close(generation, stage);
    if (decoded != null) {
      take(generation, decoded);
    }
    return decoded != null;
  }

  /** Settles a generation that has just decoded, and whatever it shows to be beyond hope. */
  private void take(Generation generation, Decoded decoded) {
    long oldest = generation.number - decoded.trailer().behind();
    if (reader == null) {
      begin(decoded.header(), oldest, receiver.trials.firstNeighbour());
    }
    advancedAt = generation.number == window.next ? context.now() : advancedAt;
    record(generation, decoded);
    if (decoded.header().has(Header.RELIABLE)) {
      giveUpBelow(oldest);
    }
    while (reporter == null && receiver.room() < 0 && window.hasGap()) {
      giveUpBelow(window.gapEnd());
    }
    if (window.ended) {
      List.copyOf(open.values()).forEach(this::release);
    }
    alarm.setBy(gapDue());
  }

  /** Format 1 does not say where a stream starts, so it starts at 0 unless it may be an old one. */
  private void begin(Header header, long oldest, Object neighbour) {
    boolean stated = header.version() > 1;
    long start = stated ? oldest : receiver.mayHaveLostBookmarks() ? open.firstKey() : 0;
    window.next = Math.max(window.next, start);
    List.copyOf(open.headMap(window.next).values()).forEach(this::release);
    latest = header;
    reader = receiver.owner.began(this, neighbour);
    Reporter.WayBack wayBack = reader.wayBack();
    if (wayBack != null && header.has(Header.RELIABLE)) {
      reporter = new Reporter(this, wayBack);
    }
  }

  /** When there is no room for it to wait, a generation is asked for again, or else lost. */
  private void record(Generation generation, Decoded decoded) {
    receiver.trials.judgeNeighbours(generation, decoded, reader());
    reader().decoded(generation.number > window.newest);
    latest = decoded.header();
    decodedAt = context.now();
    receiver.progressed(this);
    release(generation);
    if (reporter != null) {
      reporter.onProgress();
    }
    boolean mustWait = !reader().isReady() || (reporter != null && generation.number > window.next);
    if (mustWait && receiver.room() < decoded.bytes()) {
      window.newest = Math.max(window.newest, generation.number);
      return;
    }
    if (!generation.asked && generation.unasked > 1) {
      long span = generation.touched - generation.opened;
      spacing += (span / (generation.unasked - 1) - spacing) / 4;
    }
    tally.add(Count.DIMENSIONS_LOST, decoded.lost());
    tally.add(Count.DIMENSIONS_FORGED, decoded.forged());
    stragglers.expect(generation, decoded, context.now(), tally);
    window.add(decoded, context.now());
  }

  void blame(int packets) {
    if (packets > 0) {
      tally.add(Count.BAD, packets);
      tally.add(Count.MISFITS, packets);
    }
  }

  /** Settles every generation below a number: each is tried once more, and is otherwise lost. */
  void giveUpBelow(long floor) {
    while (window.next < floor && !window.ended) {
      long end = window.hasGap() ? Math.min(floor, window.gapEnd()) : floor;
      Map.Entry<Long, Generation> begun = open.firstEntry();
      if (begun == null || begun.getKey() >= end) {
        lose(end, 0);
      } else if (begun.getKey() > window.next) {
        lose(begun.getKey(), 0);
      } else {
        Generation generation = begun.getValue();
        Decoded decoded = receiver.trials.close(generation, Stage.LAST);
        if (decoded != null) {
          record(generation, decoded);
        } else {
          discard(generation);
          lose(generation.number + 1, generation.unasked);
        }
      }
    }
  }

  private void lose(long end, int packetsCome) {
    long count = end - window.next;
    tally.add(Count.LOST, count);
    tally.add(Count.MISSING, Math.max(count * latest.shape().n() - packetsCome, 0));
    window.lose(end);
  }

  /** Closes a generation whose grace is over, and drops one that has timed out. */
  void tend(Generation generation) {
    long waited = context.now() - generation.touched;
    boolean repaired =
        reporter != null || (reader == null && receiver.networked && latest.has(Header.RELIABLE));
    long timeout = Math.max(settings.timeout, repaired ? settings.deadline : 0);
    if (waited >= timeout) {
      abandon(generation);
    } else if (!generation.stalled && waited < grace()) {
      generation.alarm.setBy(generation.touched + grace());
    } else if (generation.stalled || !close(generation, Stage.CLOSING)) {
      generation.stalled = true;
      generation.alarm.setBy(generation.touched + timeout);
      if (reporter != null) {
        reporter.onStall();
      }
    }
  }

  /** With a key, packets that do not decode prove nothing, and so never move the window. */
  private void abandon(Generation generation) {
    if (close(generation, Stage.LAST)) {
      return;
    }
    beginInVain(generation);
    boolean lost = isBelievable(generation) && generation.isWellFilled();
    boolean quiet = generation.number == window.next || advancedAt <= generation.touched;
    tally.add(Count.LOST, reader == null && generation.isWellFilled() ? 1 : 0);
    discard(generation);
    if (lost && quiet && reporter == null && !sealer.isKeyed()) {
      giveUpBelow(generation.number);
      if (window.next == generation.number && !window.ended) {
        lose(generation.number + 1, generation.unasked);
      }
    }
  }

  /** Where junk makes no peer, a stream whose first generations are all lost is heard of too. */
  private void beginInVain(Generation generation) {
    boolean near = generation.number - window.next < BELIEVABLE;
    if (reader == null && !receiver.networked && near && generation.isWellFilled()) {
      Offer offer = generation.offers.get(0);
      begin(offer.header, 0, offer.neighbour.name);
      decodedAt = context.now();
      receiver.progressed(this);
      alarm.setBy(gapDue());
    }
  }

  private boolean isBelievable(Generation generation) {
    long front = Math.max(window.newest + 1, Math.max(window.next, begunUpTo));
    return reader != null && generation.number < front + BELIEVABLE;
  }

  /** Frees an offer's memory, after a last trial. */
  void evict(Offer offer) {
    Generation generation = offer.generation();
    if (close(generation, Stage.LAST)) {
      return;
    }
    if (generation.offers.size() > 1) {
      drop(offer);
    } else {
      beginInVain(generation);
      discard(generation);
    }
  }

  private void drop(Offer offer) {
    tally.add(Count.BAD, offer.span.size());
    offer.generation().offers.remove(offer);
    receiver.memory.release(offer);
  }

  private void discard(Generation generation) {
    boolean believable = isBelievable(generation);
    begunUpTo = believable ? Math.max(begunUpTo, generation.number + 1) : begunUpTo;
    tally.add(Count.BAD, !believable || generation.isPolluted() ? generation.packets() : 0);
    release(generation);
    if (reader == null && open.isEmpty()) {
      receiver.remove(this);
    }
  }

  private void release(Generation generation) {
    generation.offers.forEach(receiver.memory::release);
    generation.alarm.cancel();
    open.remove(generation.number);
  }

  /** When the gap at the start of the window is given up, or the stream has been idle too long. */
  private long gapDue() {
    if (!window.hasGap() || reporter != null) {
      return decodedAt + settings.idle;
    }
    long gap = Math.max(grace(), window.gapHoldsUpData() ? settings.gap : settings.timeout);
    long since = Math.max(window.gapSince(), advancedAt);
    Generation head = open.get(window.next);
    long touched = head == null ? since : Math.max(since, head.touched);
    return Math.min(touched + gap, since + LONGEST_GAP * gap);
  }

  /** An idle stream is kept while a generation is coming, but junk cannot keep it for ever. */
  private void tend() {
    long now = context.now();
    while (window.hasGap() && reporter == null && gapDue() <= now) {
      giveUpBelow(window.gapEnd());
    }
    if (gapDue() > now) {
      alarm.setBy(gapDue());
    } else if (reader().isInUse()) {
      decodedAt = now;
      alarm.setBy(gapDue());
    } else if (!open.isEmpty() && now < gapDue() + settings.deadline) {
      alarm.setBy(now + settings.timeout);
    } else {
      receiver.forget(this);
    }
  }

  /** Settles all that has been begun, and stops. */
  void finish() {
    while (!open.isEmpty()) {
      abandon(open.firstEntry().getValue());
    }
    giveUpBelow(Math.max(window.newest + 1, begunUpTo));
    stragglers.finish(tally);
    alarm.cancel();
    if (reporter != null) {
      reporter.stop();
    }
  }
}
