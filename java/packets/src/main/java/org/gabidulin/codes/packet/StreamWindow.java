package org.gabidulin.codes.packet;

import java.util.TreeMap;
import org.gabidulin.codes.packet.internal.admission.Generation;
import org.gabidulin.codes.packet.internal.admission.Roster;

/** Where a {@link PacketDecoder} has got to in a stream of format 1. */
final class StreamWindow {
  /** An open generation. */
  static final class Slot extends Roster.Entry {
    final Generation generation;

    Slot(Generation generation) {
      super(generation.header());
      this.generation = generation;
    }

    long number() {
      return header.generation();
    }
  }

  final TreeMap<Long, Slot> wellFilled = new TreeMap<>();

  /** The first generation without an outcome. */
  long next;

  long deliveries;

  /** When the latest packet came that led to an outcome. */
  long progress;

  /** The end of the near generations that timed out before they were well-filled. */
  long begunUpTo;

  /** Whether the stream may have been forgotten, so that what came before is not known. */
  boolean hasUnknownPast;

  StreamWindow(long now) {
    progress = now;
  }

  Slot first() {
    return wellFilled.firstEntry().getValue();
  }
}
