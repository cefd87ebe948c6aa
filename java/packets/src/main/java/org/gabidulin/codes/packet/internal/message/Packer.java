package org.gabidulin.codes.packet.internal.message;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.jspecify.annotations.Nullable;

/** Gathers a peer's messages into generations, each as large as its data needs. */
final class Packer {
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  /** The parcels that are not all packed, and those that are. Each has the oldest first. */
  final ArrayDeque<Parcel> queue = new ArrayDeque<>();

  final ArrayDeque<Parcel> packed = new ArrayDeque<>();

  private final int framing;

  /** Of the queue, with the fragments' headers. */
  private long bytes;

  /** Of all that has been packed. */
  long packedBytes;

  private long packedAt = Long.MIN_VALUE;

  /** The parcel that ends the stream, and is not cut if a generation can hold it. */
  private @Nullable Parcel last;

  Packer(boolean fragments) {
    this.framing = fragments ? Fragments.HEADER_SIZE : 0;
  }

  void add(Parcel parcel, boolean ends) {
    queue.add(parcel);
    bytes += framing + parcel.length;
    parcel.backlog.unsent += parcel.length + Parcel.OVERHEAD;
    last = ends ? parcel : null;
  }

  boolean isEnding() {
    return last != null;
  }

  /** The oldest parcel, or null. */
  @Nullable Parcel oldest() {
    return packed.isEmpty() ? queue.peek() : packed.peek();
  }

  Parcel removeOldest() {
    return packed.isEmpty() ? unqueue() : packed.remove();
  }

  private Parcel unqueue() {
    Parcel parcel = queue.remove();
    bytes -= framing + parcel.rest.remaining();
    parcel.backlog.unsent -= parcel.rest.remaining() + Parcel.OVERHEAD;
    parcel.rest = NOTHING;
    return parcel;
  }

  /** How long the oldest parcel of the queue has been there. */
  long waited(long now) {
    return queue.isEmpty() ? 0 : now - queue.element().queued;
  }

  long queuedBytes() {
    return bytes;
  }

  /** When the next generation should leave. */
  long due(int capacity, long maxDelay) {
    Parcel head = queue.peek();
    if (head == null) {
      return Timers.NEVER;
    }
    boolean atOnce = bytes >= capacity || head.isBegun() || last != null;
    return atOnce ? 0 : Math.min(packedAt, head.queued) + maxDelay;
  }

  /** Makes what waits due at once. */
  void hurry() {
    packedAt = Long.MIN_VALUE;
  }

  /** The data of the next generation. A message is cut only if no generation can hold it. */
  int nextLength(int capacity) {
    int length = 0;
    for (Parcel parcel : queue) {
      int size = framing + parcel.rest.remaining();
      if (size > capacity - length) {
        boolean cut =
            (size > capacity || (framing == 0 && parcel != last)) && capacity - length > framing;
        return cut ? capacity : length;
      }
      length += size;
    }
    return length;
  }

  /** Fills a generation's {@link #nextLength} bytes, and says whether the stream ends there. */
  boolean pack(long number, ByteBuffer out, long now) {
    packedAt = now;
    packedBytes += out.remaining();
    for (Parcel parcel; (parcel = queue.peek()) != null && fits(parcel, out.remaining()); ) {
      ByteBuffer rest = parcel.rest;
      int piece = Math.min(rest.remaining(), out.remaining() - framing);
      boolean ends = piece == rest.remaining();
      if (framing > 0) {
        out.putInt(piece | (parcel.isBegun() ? 0 : Fragments.STARTS) | (ends ? Fragments.ENDS : 0));
      }
      out.put(rest.array(), rest.arrayOffset() + rest.position(), piece);
      rest.position(rest.position() + piece);
      bytes -= piece;
      parcel.backlog.unsent -= piece;
      parcel.first = Math.min(parcel.first, number);
      if (ends) {
        parcel.last = number;
        parcel.end = out.position();
        packed.add(unqueue());
      }
    }
    return last != null && queue.isEmpty();
  }

  private boolean fits(Parcel parcel, int room) {
    return room >= framing + Math.min(parcel.rest.remaining(), 1);
  }
}
