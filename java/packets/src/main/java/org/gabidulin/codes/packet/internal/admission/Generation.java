package org.gabidulin.codes.packet.internal.admission;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.gabidulin.codes.packet.internal.algebra.Salvage;
import org.gabidulin.codes.packet.internal.algebra.Solver;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.gabidulin.codes.packet.internal.wire.Trailer;
import org.jspecify.annotations.Nullable;

/** One generation at a decoder: when it is tried, and how much agreement it must show. */
public final class Generation {
  /** What the generations of one decoder share. */
  public record Rules(
      Workspace workspace, int margin, boolean early, @Nullable Salvage salvage, Sealer sealer) {}

  /** The data, and the dimensions and packets that were made good. */
  public record Decoded(
      Header header, ByteBuffer data, boolean last, int lost, int forged, int dropped) {}

  private final Rules rules;
  private final Span span;
  private final Solver solver;
  private Header header;
  private int dropped;

  /** Whether closing has been tried since the latest packet. */
  private boolean closed;

  /** Whether hurrying has. */
  private boolean hurried;

  private @Nullable Decoded decoded;

  public Generation(Header header, Rules rules) {
    this.header = header;
    this.rules = rules;
    this.span = new Span(header.shape(), rules.workspace.pool());
    this.solver = new Solver(span, rules.workspace);
  }

  /** Starts another generation of the same shape, in the same memory. */
  public void reopen(Header next) {
    header = next;
    solver.clear();
    dropped = 0;
    closed = false;
    hurried = false;
    decoded = null;
  }

  /**
   * Ends the generation, and gives its memory to later ones.
   *
   * @param withData whether its data goes too, which then lasts until the next packet of any of
   *     them
   */
  public void release(boolean withData) {
    span.release();
    if (withData) {
      solver.releaseMessage();
    }
  }

  public Header header() {
    return header;
  }

  public Span span() {
    return span;
  }

  public int dropped() {
    return dropped;
  }

  public Optional<Decoded> decoded() {
    return Optional.ofNullable(decoded);
  }

  /** Counts a packet that was meant for this generation and is of no use. */
  public void drop() {
    dropped++;
  }

  /** Takes a packet with this generation's header, and says whether the span holds more now. */
  public boolean add(ByteBuffer packet) {
    if (span.isFull()) {
      drop();
      return false;
    }
    int before = span.size();
    span.add(packet);
    closed = false;
    hurried = false;
    int needed = agreementBeforeClosing();
    if (span.size() >= needed + solver.forgedAtLeast() || span.isFull()) {
      attempt(needed, before + 1);
    }
    return span.size() > before;
  }

  /** More than any generation can have, if early delivery is off. */
  private int agreementBeforeClosing() {
    Shape shape = header.shape();
    int half = (shape.n() - shape.k() + 1) / 2;
    return rules.early ? shape.k() + Math.max(rules.margin, half) : Short.MAX_VALUE;
  }

  /** With early delivery: asks for the agreement of closing, but stays open if that fails. */
  public Optional<Decoded> hurry() {
    if (decoded == null && !hurried && rules.early) {
      hurried = true;
      attempt(header.shape().k() + rules.margin, 0);
    }
    return decoded();
  }

  /** The last attempt, which asks for less agreement. */
  public Optional<Decoded> close() {
    if (decoded == null && !closed) {
      closed = true;
      attempt(header.shape().k() + rules.margin, 0);
      Salvage salvage = rules.salvage;
      if (decoded == null && salvage != null && rules.margin == 0) {
        salvage
            .search(header, span)
            .ifPresent(found -> deliver(found, salvage.agreement(span, found)));
      }
    }
    return decoded();
  }

  private void attempt(int needed, int leastDimension) {
    int held = span.size();
    int agreement = solver.solve(needed, leastDimension);
    dropped += held - span.size();
    if (agreement > 0) {
      deliver(solver.message(), agreement);
    }
  }

  /** Delivers the message if its checksum holds. */
  private void deliver(byte[] message, int agreement) {
    int lost = header.shape().n() - agreement;
    int forged = span.size() - agreement;
    Trailer trailer = Trailer.open(header, message, rules.sealer, 0);
    if (trailer != null) {
      ByteBuffer data = ByteBuffer.wrap(message).slice(0, trailer.length());
      decoded = new Decoded(header, data, trailer.last(), lost, forged, dropped);
    }
  }
}
