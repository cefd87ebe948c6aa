package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.rows.Workspace;
import org.jspecify.annotations.Nullable;

/** The decoding of one generation: when to try, and in which ways. */
final class Generation {
  private final Workspace workspace;
  private final PacketOptions options;
  private final Span span;
  private PacketHeader header;
  private byte[] message = {};
  private int dropped;

  /** No codeword fits the span with fewer forged dimensions. More packets cannot lower this. */
  private int forgedAtLeast;

  private @Nullable Delivered delivered;

  Generation(PacketHeader header, Workspace workspace, PacketOptions options) {
    this.header = header;
    this.workspace = workspace;
    this.options = options;
    this.span = new Span(header.format());
  }

  /** Starts another generation of the same format, in the same memory. */
  void reopen(PacketHeader next) {
    header = next;
    span.clear();
    dropped = 0;
    forgedAtLeast = 0;
    delivered = null;
  }

  PacketHeader header() {
    return header;
  }

  Span span() {
    return span;
  }

  int dropped() {
    return dropped;
  }

  Optional<Delivered> delivered() {
    return Optional.ofNullable(delivered);
  }

  /** Counts a packet that was meant for this generation and is of no use. */
  void drop() {
    dropped++;
  }

  /** Takes a packet with this generation's header, and says whether the span holds more now. */
  boolean add(ByteBuffer packet) {
    if (span.isFull()) {
      drop();
      return false;
    }
    int before = span.size();
    span.add(packet);
    int needed = options.agreementBeforeClosing(header.format());
    if (span.size() >= needed + forgedAtLeast || span.isFull()) {
      attempt(needed, before + 1);
    }
    return span.size() > before;
  }

  /** The last attempt, which asks for less agreement. */
  Optional<Delivered> close() {
    if (delivered == null) {
      attempt(options.agreementAtClosing(header.format()), 0);
    }
    return delivered();
  }

  /** Makes the span a basis, and decodes it if its dimension is at least the least, and enough. */
  private void attempt(int needed, int least) {
    Subspace whole = span.load(workspace);
    int dependent = span.dropDependent(whole);
    dropped += dependent;
    if (span.size() >= Math.max(least, needed + forgedAtLeast)) {
      decode(dependent == 0 ? whole : span.load(workspace), needed);
    }
  }

  private boolean isTooSmall(Subspace space, int needed) {
    return space.dimension() < needed || space.rank() < header.format().k();
  }

  private void decode(Subspace whole, int needed) {
    if (isTooSmall(whole, needed)) {
      return;
    }
    Syndromes syndromes = new Syndromes(whole);
    int lane = syndromes.disagreeingLane();
    if (lane < 0) {
      deliver(whole, syndromes);
      return;
    }
    forgedAtLeast = syndromes.errorRank();
    if (span.size() - forgedAtLeast < needed) {
      return;
    }
    Subspace clean = syndromes.vanishing();
    if (clean.dimension() > span.size() - forgedAtLeast
        || isTooSmall(clean, needed)
        || solve(clean) >= 0) {
      peel(whole, lane, needed);
    }
  }

  /**
   * The certain way, for errors that were made to depend on each other. Within the bound, each
   * round drops at least one forged dimension and no clean one.
   */
  private void peel(Subspace whole, int firstLane, int needed) {
    int least = Math.max(needed, (span.size() + header.format().k() + 1) / 2);
    LaneDecoder decoder = new LaneDecoder(header.format(), workspace);
    Subspace space = whole;
    for (int lane = firstLane; lane >= 0 && space.dimension() > least; lane = solve(space)) {
      Optional<Subspace> smaller = decoder.agreeingIn(space, lane);
      if (smaller.isEmpty() || isTooSmall(smaller.get(), least)) {
        return;
      }
      space = smaller.get();
    }
  }

  /** Delivers the subspace's message and returns -1, or returns a lane that disagrees. */
  private int solve(Subspace space) {
    int mark = workspace.mark();
    Syndromes syndromes = new Syndromes(space);
    int lane = syndromes.disagreeingLane();
    if (lane < 0) {
      deliver(space, syndromes);
    }
    workspace.release(mark);
    return lane;
  }

  private void deliver(Subspace space, Syndromes syndromes) {
    PacketFormat format = header.format();
    if (message.length == 0) {
      message = new byte[format.k() * format.payloadSize()];
    }
    syndromes.readMessage(message);
    if (Message.isSound(header, message)) {
      int agreement = space.dimension();
      Repairs repairs = new Repairs(format.n() - agreement, span.size() - agreement, dropped);
      delivered = new Delivered(header, Message.data(message), Message.isLast(message), repairs);
    }
  }
}
