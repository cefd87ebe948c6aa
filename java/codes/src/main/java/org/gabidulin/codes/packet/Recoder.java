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
 * the timeout.
 */
public final class Recoder {
  private static final class Held extends Roster.Entry {
    final Span span;
    final byte[] headerBytes;
    boolean hadExtras;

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
      return false;
    }
    held.span.add(packet);
    if (held.span.dropDependent(workspace) > 0) {
      return false;
    }
    roster.touch(held, held.span);
    emit(held, true);
    if (held.span.size() == header.shape().n()) {
      emitExtras(held);
    } else if (held.isWellFilled() && !held.hadExtras) {
      waiting.remove(held);
      waiting.add(held);
    }
    for (Held extra;
        (extra = roster.sparseOverflow()) != null || (extra = roster.filledOverflow()) != null; ) {
      retire(extra);
    }
    return true;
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
    while (!waiting.isEmpty() && now - waiting.iterator().next().touched >= timeout / 8) {
      emitExtras(waiting.iterator().next());
    }
    long since = now - timeout;
    for (Held idle;
        (idle = roster.sparseIdleSince(since)) != null
            || (idle = roster.filledIdleSince(since)) != null; ) {
      retire(idle);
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
    if (waiting.contains(held)) {
      emitExtras(held);
    }
    roster.remove(held);
    held.span.release();
  }

  private void emitExtras(Held held) {
    waiting.remove(held);
    held.hadExtras = true;
    for (int i = 0; i < options.extra(); i++) {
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
