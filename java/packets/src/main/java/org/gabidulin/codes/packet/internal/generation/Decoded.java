package org.gabidulin.codes.packet.internal.generation;

import java.nio.ByteBuffer;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Trailer;

/**
 * A generation whose check holds.
 *
 * @param message what its packets carry, until the next trial. With a key it is encrypted
 * @param data a view of the opened message, which is an array of the pool. Its position tells how
 *     much of it has been handed on
 * @param lost the dimensions that are known to be lost
 * @param pending those that may still be on their way
 * @param forged the dimensions tried that did not agree
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Decoded(
    Header header,
    byte[] message,
    ByteBuffer data,
    Trailer trailer,
    int lost,
    int pending,
    int forged) {
  /** What its objects and its place in a queue cost, at most. */
  private static final int OVERHEAD = 384;

  /** The memory that it holds. */
  @SuppressWarnings("ByteBufferBackingArray") // the whole array is held
  public int bytes() {
    return data.array().length + OVERHEAD;
  }

  public long number() {
    return header.generation();
  }

  /** Whether it may be read as fragments of messages, or else as a run of bytes. */
  public boolean fits(boolean fragments) {
    return header.version() == 1 || trailer.has(Trailer.FRAGMENTS) == fragments;
  }

  public boolean isLast() {
    return trailer.has(Trailer.LAST);
  }

  /** Whether it may be handed over before earlier generations. */
  public boolean mayOvertake() {
    return fits(true) && !trailer.has(Trailer.IN_ORDER);
  }
}
