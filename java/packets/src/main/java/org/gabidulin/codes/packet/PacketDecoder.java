package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.Outcome.Lost;
import org.gabidulin.codes.packet.StreamWindow.Slot;
import org.gabidulin.codes.packet.internal.admission.Generation;
import org.gabidulin.codes.packet.internal.admission.Roster;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.jspecify.annotations.Nullable;

/**
 * Takes the packets of any streams, of either format and with no key, in any order, and gives the
 * outcome of each stream's generations once each and in order. Its memory is {@linkplain
 * PacketOptions#withLimits bounded}.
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
  static final int DORMANT = 120;

  /** For each stream that it holds, how many more it remembers only the position of. */
  private static final int BOOKMARKS = 16;

  private final PacketOptions options;
  private final HeaderReader headers = new HeaderReader();
  private final Consumer<Outcome> listener;
  private final Generation.Rules rules;
  private final Roster<Slot> roster;
  private final long timeout;

  /** By the header of the stream's generation 0. */
  private final Map<Header, StreamWindow> windows = new HashMap<>();

  /** Where each stream without a window had got to, the oldest first. */
  private final Map<Header, Long> bookmarks = new LinkedHashMap<>();

  private boolean hasLostBookmarks;
  private @Nullable FormatTwoStreams formatTwo;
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
    if (header.isEmpty() || header.get().has(Header.KEYED)) {
      dropped++;
      return;
    }
    if (header.get().version() == 2) {
      if (formatTwo == null) {
        formatTwo = new FormatTwoStreams(options, rules, listener);
      }
      formatTwo.accept(header.get(), packet);
      return;
    }
    Slot known = roster.get(header.get());
    Header stream = known != null ? known.stream : header.get().streamKey();
    StreamWindow window = windows.get(stream);
    if (header.get().generation()
        < (window != null ? window.next : bookmarks.getOrDefault(stream, 0L))) {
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
      StreamWindow window = windowOf(slot);
      window.wellFilled.put(slot.number(), slot);
      deliverReady(window);
      if (slot.generation.decoded().isPresent()) {
        hurry(window, head -> head.number() < slot.number());
      }
    }
    for (Slot sparse; (sparse = roster.sparseOverflow()) != null; ) {
      discard(sparse);
    }
    for (Slot oldest; (oldest = roster.filledOverflow()) != null; ) {
      relieve(oldest);
    }
  }

  /** Delivers the generations at the window's start that will wait no longer, while they decode. */
  private void hurry(StreamWindow window, Predicate<Slot> isImpatient) {
    Slot head;
    while ((head = window.wellFilled.get(window.next)) != null
        && isImpatient.test(head)
        && head.generation.hurry().isPresent()) {
      deliverReady(window);
    }
  }

  /**
   * Closes the generations that have timed out. Call it several times a timeout, or for low latency
   * every few milliseconds while any are open.
   */
  public void expire() {
    long now = options.now();
    for (Slot sparse; (sparse = roster.sparseIdleSince(now - timeout)) != null; ) {
      StreamWindow window = windows.get(sparse.stream);
      if (window != null && sparse.number() - window.next < NEAR) {
        window.begunUpTo = Math.max(window.begunUpTo, sparse.number() + 1);
      }
      discard(sparse);
    }
    for (StreamWindow window : List.copyOf(windows.values())) {
      hurry(window, head -> now - head.touched >= options.grace());
      while (!window.wellFilled.isEmpty() && isOverdue(window, window.first(), now)) {
        close(window, window.first());
      }
    }
    for (Slot oldest; (oldest = roster.filledIdleSince(now - LONGEST_WAIT * timeout)) != null; ) {
      relieve(oldest);
    }
    if (formatTwo != null) {
      formatTwo.expire();
    }
  }

  /** A gap is given up only when the stream has stopped getting on before it. */
  private boolean isOverdue(StreamWindow window, Slot slot, long now) {
    return now - slot.touched >= timeout
        && (slot.number() == window.next || now - window.progress >= timeout);
  }

  /** At the end of input: closes every open generation. */
  public void finish() {
    for (Slot slot : roster.all()) {
      if (roster.get(slot.header) == null) {
        continue;
      }
      StreamWindow window = slot.isWellFilled() ? windowOf(slot) : windows.get(slot.stream);
      if (window == null || slot.number() < window.next) {
        discard(slot);
      } else {
        settle(window, slot, slot.number() - window.next < NEAR);
      }
    }
    windows.forEach(this::reportBegun);
    if (formatTwo != null) {
      formatTwo.finish();
    }
  }

  private void reportBegun(Header stream, StreamWindow window) {
    long first = window.next;
    if (window.begunUpTo > first) {
      window.next = window.begunUpTo;
      listener.accept(new Lost(PacketHeader.of(stream.at(first)), window.next - first));
    }
  }

  /** How many generations it holds. */
  public int openGenerations() {
    return roster.size() + (formatTwo == null ? 0 : formatTwo.openGenerations());
  }

  /** The sums over all streams so far. Packets that opened no real generation count as dropped. */
  public Repairs repairs() {
    Repairs repairs = new Repairs(dimensionsLost, dimensionsForged, dropped);
    return formatTwo == null ? repairs : formatTwo.plus(repairs);
  }

  /** Takes a step toward being rid of the oldest well-filled generation. */
  private void relieve(Slot oldest) {
    StreamWindow window = windowOf(oldest);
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

  private void close(StreamWindow window, Slot slot) {
    slot.generation.close();
    long lead = slot.number() - window.next;
    boolean believable =
        slot.generation.span().size() >= slot.header.shape().wellFilled()
            && (lead == 0 || (lead < NEAR && slot.touched - window.progress >= 0));
    settle(window, slot, believable);
  }

  /** Gives the slot its outcome, or forgets it if it neither decodes nor is believable. */
  private void settle(StreamWindow window, Slot slot, boolean believable) {
    if (slot.generation.close().isPresent() || believable) {
      report(window, slot);
      deliverReady(window);
    } else {
      discard(slot);
    }
  }

  private void deliverReady(StreamWindow window) {
    Slot head;
    while ((head = window.wellFilled.get(window.next)) != null
        && head.generation.decoded().isPresent()) {
      report(window, head);
    }
  }

  /** Moves the window past the slot, and only then tells the listener, which may throw. */
  private void report(StreamWindow window, Slot slot) {
    Optional<Delivered> delivered = slot.generation.decoded().map(Delivered::of);
    long firstLost = window.hasUnknownPast ? slot.number() : window.next;
    window.hasUnknownPast = false;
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
    StreamWindow window = windows.get(stream);
    if (window != null) {
      window.wellFilled.remove(slot.number());
      if (window.next == 0 && window.wellFilled.isEmpty()) {
        windows.remove(stream);
      }
    }
  }

  private StreamWindow windowOf(Slot slot) {
    Header stream = slot.stream;
    if (!windows.containsKey(stream) && windows.size() >= options.maxGenerations()) {
      forgetAStream(slot.touched);
    }
    StreamWindow window = windows.get(stream);
    if (window == null) {
      window = new StreamWindow(slot.touched);
      Long bookmark = bookmarks.remove(stream);
      window.next = bookmark == null ? 0 : bookmark;
      window.hasUnknownPast = bookmark == null && hasLostBookmarks;
      windows.put(stream, window);
    }
    return window;
  }

  /** Forgets a dormant stream if there is one, and else the one that has delivered least. */
  private void forgetAStream(long now) {
    Comparator<StreamWindow> worth =
        Comparator.<StreamWindow>comparingLong(
                w -> now - w.progress > DORMANT * timeout ? -1 : w.deliveries)
            .thenComparingLong(w -> w.progress - now);
    windows.entrySet().stream()
        .filter(entry -> entry.getValue().wellFilled.isEmpty())
        .min(Map.Entry.comparingByValue(worth))
        .map(Map.Entry::getKey)
        .ifPresent(
            stream -> bookmarks.put(stream, Objects.requireNonNull(windows.remove(stream)).next));
    if (bookmarks.size() > BOOKMARKS * options.maxGenerations()) {
      bookmarks.remove(bookmarks.keySet().iterator().next());
      hasLostBookmarks = true;
    }
  }
}
