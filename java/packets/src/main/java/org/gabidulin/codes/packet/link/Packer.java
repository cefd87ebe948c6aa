package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.rows.Coefficients;
import org.gabidulin.codes.packet.internal.wire.Fragments;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/** Gathers a peer's messages into generations, each as large as its data needs. */
final class Packer {
  /** What IPv4 and UDP add to each packet. */
  private static final int DATAGRAM_OVERHEAD = 28;

  /** A reader of a file tells by the format that the seal lies whole in the last generation. */
  private static final int LEAST_FOR_BYTES = 48;

  private final ArrayDeque<Parcel> queue = new ArrayDeque<>();
  private final Shape largest;
  private final int trailerSize;
  private final int capacity;
  private final int framing;
  private final long maxDelay;

  /** Of the queue, with the fragments' headers. */
  private long bytes;

  private long packedAt = Long.MIN_VALUE;

  /** The parcel that ends the stream, and has a generation of its own. */
  private @Nullable Parcel last;

  Packer(Shape largest, int trailerSize, boolean fragments, long maxDelay) {
    this.largest = largest;
    this.trailerSize = trailerSize;
    this.capacity = largest.k() * largest.payloadSize() - trailerSize;
    this.framing = fragments ? Fragments.HEADER_SIZE : 0;
    this.maxDelay = maxDelay;
  }

  void add(Parcel parcel, boolean ends) {
    queue.add(parcel);
    bytes += framing + parcel.bytes.length;
    last = ends ? parcel : null;
  }

  boolean isEmpty() {
    return queue.isEmpty();
  }

  /** Whether the stream's last bytes have been packed. */
  boolean hasEnded() {
    return last != null && queue.isEmpty();
  }

  boolean isEnding() {
    return last != null;
  }

  /** When the next generation should leave. */
  long due() {
    Parcel head = queue.peek();
    if (head == null) {
      return Timers.NEVER;
    }
    boolean atOnce = bytes >= capacity || head.packed > 0 || last != null;
    return atOnce ? 0 : Math.min(packedAt, head.queued) + maxDelay;
  }

  /** Makes what waits due at once. */
  void hurry() {
    packedAt = Long.MIN_VALUE;
  }

  /** The data of the next generation. A message is cut only if no generation can hold it. */
  int nextLength() {
    int length = 0;
    for (Parcel parcel : queue) {
      int size = framing + parcel.remaining();
      if (size > capacity - length) {
        boolean cut =
            (size > capacity || (framing == 0 && parcel != last)) && capacity - length > framing;
        return cut ? capacity : length;
      }
      length += size;
    }
    return length;
  }

  /** The shape that carries some data in the fewest bytes. */
  Shape shapeFor(int length, int extra) {
    int size = Math.max(length + trailerSize, framing == 0 ? LEAST_FOR_BYTES : 0);
    int redundancy = largest.n() - largest.k();
    int bestK = largest.k();
    int bestPayload = largest.payloadSize();
    long least = Long.MAX_VALUE;
    for (int k = 1; k <= largest.k(); k++) {
      int n = k + redundancy;
      int payload = -Math.floorDiv(-size, k);
      payload += Math.floorMod(-payload, Shape.laneSize(n));
      int packet = DATAGRAM_OVERHEAD + Header.SIZE + Coefficients.size(largest.q(), n) + payload;
      long cost = (long) (n + extra) * packet;
      if (payload <= largest.payloadSize() && cost < least) {
        least = cost;
        bestK = k;
        bestPayload = payload;
      }
    }
    return new Shape(largest.q(), largest.modulus(), bestK + redundancy, bestK, bestPayload);
  }

  /** Moves {@link #nextLength} bytes to the start of a message, and returns whose they are. */
  List<Parcel> pack(byte[] message, int length, long now) {
    packedAt = now;
    List<Parcel> parcels = new ArrayList<>();
    ByteBuffer out = ByteBuffer.wrap(message, 0, length);
    for (Parcel parcel; (parcel = queue.peek()) != null && fits(parcel, out.remaining()); ) {
      int piece = Math.min(parcel.remaining(), out.remaining() - framing);
      boolean ends = piece == parcel.remaining();
      if (framing > 0) {
        out.putInt(
            piece | (parcel.packed == 0 ? Fragments.STARTS : 0) | (ends ? Fragments.ENDS : 0));
      }
      out.put(parcel.bytes, parcel.packed, piece);
      parcel.packed += piece;
      parcels.add(parcel);
      bytes -= piece + (ends ? framing : 0);
      if (ends) {
        queue.remove();
      } else {
        parcel.split();
      }
    }
    return parcels;
  }

  private boolean fits(Parcel parcel, int room) {
    return room >= framing + Math.min(parcel.remaining(), 1);
  }

  void fail(IOException failure) {
    List<Parcel> failed = List.copyOf(queue);
    queue.clear();
    bytes = 0;
    failed.forEach(parcel -> parcel.settle(failure));
  }
}
