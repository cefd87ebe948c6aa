package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.internal.admission.Roster;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;

/**
 * A relay that does not decode. It emits one random combination for each packet that tells it
 * something new, and its {@linkplain PacketOptions#withExtra extras} once a generation has n
 * dimensions. A well-filled generation that stalls short of n gets its extras after an eighth of
 * the timeout, or in format 2 after 3 ms.
 */
public final class Recoder {
  private static final long BRIEF_NANOS = 3_000_000;

  /** In multiples of n. */
  private static final int MOST_PASSED_ON = 16;

  private static final class Held extends Roster.Entry {
    final Span span;
    final byte[] headerBytes;
    boolean hadExtras;

    /** The packets that were passed on although they added nothing. */
    int passedOn;

    Held(Header header, Workspace workspace) {
      super(header);
      span = new Span(header.shape(), workspace.pool());
      headerBytes = header.toBytes();
    }
  }

  private final PacketOptions options;
  private final HeaderReader headers = new HeaderReader();
  private final Consumer<ByteBuffer> sink;
  private final Workspace workspace;
  private final RandomGenerator random;
  private final Roster<Held> roster;

  /** The well-filled generations that wait for their extras, the least recently touched first. */
  private final Set<Held> waiting = new LinkedHashSet<>();

  /** The same for format 2. */
  private final Set<Held> waitingBriefly = new LinkedHashSet<>();

  private volatile int extra;
  private ByteBuffer lent = ByteBuffer.allocate(0);
  private long dropped;

  /**
   * A relay that holds nothing yet.
   *
   * @param sink gets each packet to forward, in a buffer that it may keep unless that is
   *     {@linkplain PacketOptions#withLentBuffers lent}; it must not call back
   */
  public Recoder(PacketOptions options, Consumer<ByteBuffer> sink) {
    this.options = options;
    this.sink = sink;
    this.extra = options.extra();
    this.workspace = options.newWorkspace();
    this.random = options.newRandom();
    this.roster = options.newRoster();
  }

  /**
   * Takes the buffer's remaining bytes as a packet, without moving its position.
   *
   * @return whether it told something new; if not, it is dropped and counted
   */
  public boolean accept(ByteBuffer packet) {
    Optional<Header> header = options.admit(headers, packet);
    boolean taken = header.isPresent() && take(header.get(), packet);
    dropped += taken ? 0 : 1;
    return taken;
  }

  private boolean take(Header header, ByteBuffer packet) {
    Held known = roster.get(header);
    Held held = known != null ? known : new Held(header, workspace);
    if (held.span.isFull()) {
      if (header.version() == 2 && mayPassOn(held)) {
        sink.accept(bufferFor(packet.remaining()).put(packet.duplicate()).flip());
      }
      return false;
    }
    held.span.add(packet);
    if (held.span.dropDependent(workspace) > 0) {
      if (header.has(Header.RELIABLE) && held.span.size() > 0 && mayPassOn(held)) {
        emit(held, false);
      }
      return false;
    }
    roster.touch(held, held.span);
    emit(held, true);
    if (held.span.size() == header.shape().n()) {
      emitExtras(held);
    } else if (held.isWellFilled() && !held.hadExtras) {
      waitingLike(held).remove(held);
      waitingLike(held).add(held);
    }
    for (Held over;
        (over = roster.sparseOverflow()) != null || (over = roster.filledOverflow()) != null; ) {
      retire(over);
    }
    return true;
  }

  /**
   * In format 2, a packet that adds nothing here may be a repair that the receiver asked for, or an
   * honest one after a polluter has filled the span. The count ends any loop among relays.
   */
  private static boolean mayPassOn(Held held) {
    boolean may = held.passedOn < MOST_PASSED_ON * held.header.shape().n();
    held.passedOn += may ? 1 : 0;
    return may;
  }

  private Set<Held> waitingLike(Held held) {
    return held.header.version() == 1 ? waiting : waitingBriefly;
  }

  /** Changes {@linkplain PacketOptions#withExtra the extras}. Any thread may call it. */
  public void setExtra(int extra) {
    this.extra = options.withExtra(extra).extra();
  }

  /**
   * Puts one more random combination of a generation into the buffer.
   *
   * @return false, with nothing written, if the generation is not held
   * @throws IllegalArgumentException if there is no room for a packet
   */
  public boolean recode(PacketHeader header, ByteBuffer out) {
    Held held = roster.get(header.wire());
    if (held != null) {
      held.span.writeCombination(held.headerBytes, workspace, random, false, out);
    }
    return held != null;
  }

  /**
   * Emits the extras that are due, and forgets what has timed out. Call it many times a timeout.
   */
  public void expire() {
    long now = options.now();
    long timeout = options.timeout().toNanos();
    emitExtrasIdleSince(waiting, now - timeout / 8);
    emitExtrasIdleSince(waitingBriefly, now - Math.min(timeout / 8, BRIEF_NANOS));
    long since = now - timeout;
    for (Held idle;
        (idle = roster.sparseIdleSince(since)) != null
            || (idle = roster.filledIdleSince(since)) != null; ) {
      retire(idle);
    }
  }

  private void emitExtrasIdleSince(Set<Held> stalled, long time) {
    while (!stalled.isEmpty() && time - stalled.iterator().next().touched >= 0) {
      emitExtras(stalled.iterator().next());
    }
  }

  /** At the end of input: emits the extras that are owed, and forgets everything. */
  public void finish() {
    roster.all().forEach(this::retire);
  }

  /** How many generations it holds. */
  public int openGenerations() {
    return roster.size();
  }

  /** How many packets were malformed, told nothing new, or found no room. */
  public long packetsDropped() {
    return dropped;
  }

  private void retire(Held held) {
    if (waitingLike(held).contains(held)) {
      emitExtras(held);
    }
    roster.remove(held);
    held.span.release();
  }

  private void emitExtras(Held held) {
    waitingLike(held).remove(held);
    held.hadExtras = true;
    for (int i = 0; i < extra; i++) {
      emit(held, false);
    }
  }

  private void emit(Held held, boolean withNewest) {
    ByteBuffer out = bufferFor(held.header.shape().packetSize());
    held.span.writeCombination(held.headerBytes, workspace, random, withNewest, out);
    sink.accept(out.flip());
  }

  private ByteBuffer bufferFor(int packetSize) {
    if (!options.lendsBuffers()) {
      return ByteBuffer.allocate(packetSize);
    }
    if (lent.capacity() < packetSize) {
      lent = ByteBuffer.allocate(packetSize);
    }
    return lent.clear();
  }
}
