package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.Outcome.Lost;
import org.gabidulin.codes.packet.internal.admission.Generation;
import org.gabidulin.codes.packet.internal.admission.Roster;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;

/**
 * Takes the packets of any streams, in any order, and gives the outcome of each stream's
 * generations once each and in order. Its memory is {@linkplain PacketOptions#withLimits bounded}.
 *
 * <p>A stream's window starts at its first generation without an outcome. Only a generation that
 * decodes, or a well-filled one that is near, moves the window.
 */
public final class PacketDecoder {
  /** How far ahead a generation that does not decode may be, and still count as lost. */
  private static final int NEAR = 16;

  // In timeouts: the longest that a generation waits for earlier ones, and the silence after which
  // a stream is among the first to be forgotten.
  private static final int LONGEST_WAIT = 4;
  private static final int DORMANT = 120;

  private static final class Slot extends Roster.Entry {
    final Generation generation;

    Slot(Generation generation) {
      super(generation.header());
      this.generation = generation;
    }

    long number() {
      return header.generation();
    }
  }

  private static final class Window {
    final TreeMap<Long, Slot> wellFilled = new TreeMap<>();
    long next;
    long deliveries;

    /** When the latest packet came that led to an outcome. */
    long progress;

    Window(long now) {
      progress = now;
    }

    Slot first() {
      return wellFilled.firstEntry().getValue();
    }
  }

  private final PacketOptions options;
  private final HeaderReader headers = new HeaderReader();
  private final Consumer<Outcome> listener;
  private final Generation.Rules rules;
  private final Roster<Slot> roster;
  private final long timeout;

  /** By the header of the stream's generation 0. */
  private final Map<Header, Window> windows = new HashMap<>();

  private long dimensionsLost;
  private long dimensionsForged;
  private long dropped;

  /**
   * A decoder that knows no stream yet.
   *
   * @param listener gets each outcome, and may keep its data unless that is {@linkplain
   *     PacketOptions#withLentBuffers lent}; it must not call back
   */
  public PacketDecoder(PacketOptions options, Consumer<Outcome> listener) {
    this.options = options;
    this.listener = listener;
    this.rules = options.newRules();
    this.roster = options.newRoster();
    this.timeout = options.timeout().toNanos();
  }

  /**
   * Takes the buffer's remaining bytes as a packet, without moving its position. A malformed packet
   * is dropped and counted. One whose generation is already decided is ignored.
   */
  public void accept(ByteBuffer packet) {
    Optional<Header> header = options.admit(headers, packet);
    if (header.isEmpty()) {
      dropped++;
      return;
    }
    Slot known = roster.get(header.get());
    Window window = windows.get(known != null ? known.stream : header.get().at(0));
    if (window != null && header.get().generation() < window.next) {
      return;
    }
    Slot slot = known != null ? known : new Slot(new Generation(header.get(), rules));
    if (slot.generation.decoded().isEmpty()) {
      add(slot, packet);
    }
  }

  private void add(Slot slot, ByteBuffer packet) {
    boolean grew = slot.generation.add(packet);
    if (!grew) {
      // A lone zero packet opens nothing that would count it.
      dropped += roster.get(slot.header) == null ? 1 : 0;
      return;
    }
    roster.touch(slot, slot.generation.span());
    if (slot.isWellFilled()) {
      Window window = windowOf(slot);
      window.wellFilled.put(slot.number(), slot);
      deliverReady(window);
    }
    for (Slot sparse; (sparse = roster.sparseOverflow()) != null; ) {
      discard(sparse);
    }
    for (Slot oldest; (oldest = roster.filledOverflow()) != null; ) {
      relieve(oldest);
    }
  }

  /** Closes the generations that have timed out. Call it several times a timeout. */
  public void expire() {
    long now = options.now();
    for (Slot sparse; (sparse = roster.sparseIdleSince(now - timeout)) != null; ) {
      discard(sparse);
    }
    for (Window window : List.copyOf(windows.values())) {
      while (!window.wellFilled.isEmpty() && isOverdue(window, window.first(), now)) {
        close(window, window.first());
      }
    }
    for (Slot oldest; (oldest = roster.filledIdleSince(now - LONGEST_WAIT * timeout)) != null; ) {
      relieve(oldest);
    }
  }

  /** A gap is given up only when the stream has stopped getting on before it. */
  private boolean isOverdue(Window window, Slot slot, long now) {
    return now - slot.touched >= timeout
        && (slot.number() == window.next || now - window.progress >= timeout);
  }

  /** At the end of input: closes every open generation. */
  public void finish() {
    for (Slot slot : roster.all()) {
      if (roster.get(slot.header) == null) {
        continue;
      }
      Window window = slot.isWellFilled() ? windowOf(slot) : windows.get(slot.stream);
      if (window == null || slot.number() < window.next) {
        discard(slot);
      } else {
        settle(window, slot, slot.number() - window.next < NEAR);
      }
    }
  }

  /** How many generations it holds. */
  public int openGenerations() {
    return roster.size();
  }

  /** The sums over all streams so far. Packets that opened no real generation count as dropped. */
  public Repairs repairs() {
    return new Repairs(dimensionsLost, dimensionsForged, dropped);
  }

  /** Takes a step toward being rid of the oldest well-filled generation. */
  private void relieve(Slot oldest) {
    Window window = windowOf(oldest);
    long lead = oldest.number() - window.next;
    long overtaken = window.progress - oldest.touched;
    boolean stray =
        oldest.number() - window.first().number() > options.maxGenerations()
            || (lead > options.maxGenerations() && overtaken > 0)
            || (lead > 0 && overtaken > timeout);
    if (stray) {
      discard(oldest);
    } else {
      close(window, window.first());
    }
  }

  private void close(Window window, Slot slot) {
    slot.generation.close();
    long lead = slot.number() - window.next;
    boolean believable =
        slot.generation.span().size() >= slot.header.shape().wellFilled()
            && (lead == 0 || (lead < NEAR && slot.touched - window.progress >= 0));
    settle(window, slot, believable);
  }

  /** Gives the slot its outcome, or forgets it if it neither decodes nor is believable. */
  private void settle(Window window, Slot slot, boolean believable) {
    if (slot.generation.close().isPresent() || believable) {
      report(window, slot);
      deliverReady(window);
    } else {
      discard(slot);
    }
  }

  private void deliverReady(Window window) {
    Slot head;
    while ((head = window.wellFilled.get(window.next)) != null
        && head.generation.decoded().isPresent()) {
      report(window, head);
    }
  }

  /** Moves the window past the slot, and only then tells the listener, which may throw. */
  private void report(Window window, Slot slot) {
    Optional<Delivered> delivered = slot.generation.decoded().map(Delivered::of);
    long firstLost = window.next;
    long lost = slot.number() - firstLost + (delivered.isPresent() ? 0 : 1);
    window.next = slot.number() + 1;
    if (slot.touched - window.progress > 0) {
      window.progress = slot.touched;
    }
    remove(slot);
    if (delivered.isPresent()) {
      window.deliveries++;
      dimensionsLost += delivered.get().repairs().dimensionsLost();
      dimensionsForged += delivered.get().repairs().dimensionsForged();
      if (delivered.get().last()) {
        window.next = Long.MAX_VALUE;
        List.copyOf(window.wellFilled.values()).forEach(this::discard);
      }
    }
    if (lost > 0) {
      listener.accept(new Lost(PacketHeader.of(slot.header.at(firstLost)), lost));
    }
    delivered.ifPresent(listener);
  }

  private void discard(Slot slot) {
    dropped += slot.generation.span().size();
    remove(slot);
  }

  private void remove(Slot slot) {
    dropped += slot.generation.dropped();
    roster.remove(slot);
    slot.generation.release(options.lendsBuffers());
    Header stream = slot.stream;
    Window window = windows.get(stream);
    if (window != null) {
      window.wellFilled.remove(slot.number());
      if (window.next == 0 && window.wellFilled.isEmpty()) {
        windows.remove(stream);
      }
    }
  }

  private Window windowOf(Slot slot) {
    Header stream = slot.stream;
    if (!windows.containsKey(stream) && windows.size() >= options.maxGenerations()) {
      forgetAStream(slot.touched);
    }
    return windows.computeIfAbsent(stream, unused -> new Window(slot.touched));
  }

  /** Forgets a dormant stream if there is one, and else the one that has delivered least. */
  private void forgetAStream(long now) {
    Comparator<Window> worth =
        Comparator.<Window>comparingLong(
                w -> now - w.progress > DORMANT * timeout ? -1 : w.deliveries)
            .thenComparingLong(w -> w.progress - now);
    windows.entrySet().stream()
        .filter(entry -> entry.getValue().wellFilled.isEmpty())
        .min(Map.Entry.comparingByValue(worth))
        .ifPresent(entry -> windows.remove(entry.getKey()));
  }
}
