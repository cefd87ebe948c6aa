package org.gabidulin.engine;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The buffers of a gabidulin_batch, and the call that decodes a part of them. */
final class BatchCall {
  // The places of the longs in binding.c's batch_request, of which Slot has the rest.
  private static final int PLAN = 0;
  private static final int WORKSPACE = 1;
  private static final int WORKSPACE_BYTES = 2;
  private static final int SIZE = 3;
  private static final int COUNT = 4;
  private static final int PAIRS = 8;
  private static final int VALUE_COUNT = 11;
  private static final int LOCATION_COUNT = 13;
  private static final int LONGS = 17;

  /** A pointer of the batch. */
  enum Slot {
    WORDS(5),
    SYNDROMES(6),
    POINTS(7),
    MISSING(9),
    VALUES(10),
    LOCATIONS(12),
    MESSAGES(14),
    ERRORS(15),
    RANKS(16);

    private final int place;

    Slot(int place) {
      this.place = place;
    }

    boolean isOutput() {
      return place >= MESSAGES.place;
    }
  }

  private record Part(Slot slot, ByteBuffer buffer, int itemBytes) {}

  private final List<Part> parts = new ArrayList<>();
  private final long[] request = new long[LONGS];
  private boolean direct = true;

  BatchCall(int pairs, int values, int locations) {
    request[SIZE] = (LONGS - SIZE) * Long.BYTES;
    request[PAIRS] = pairs;
    request[VALUE_COUNT] = values;
    request[LOCATION_COUNT] = locations;
  }

  /** Adds a buffer, unless it is null. */
  BatchCall with(Slot slot, @Nullable ByteBuffer buffer, int itemBytes) {
    if (buffer != null) {
      parts.add(new Part(slot, buffer, itemBytes));
      direct &= buffer.isDirect();
    }
    return this;
  }

  boolean isDirect() {
    return direct;
  }

  /** Decodes some of the words, and returns the status. */
  int run(Workspace space, int first, int count) {
    request[PLAN] = space.plan;
    request[COUNT] = count;
    for (Part part : parts) {
      Workspace.Port port = space.port(part.slot);
      int offset = first * part.itemBytes;
      int length = count * part.itemBytes;
      request[part.slot.place] =
          part.slot.isOutput()
              ? port.output(part.buffer, offset, length)
              : port.input(part.buffer, offset, length);
    }
    long status = call(space.batchRoom(LONGS * Long.BYTES));
    if (status < 0) {
      status = call(space.batchRoom(LONGS * Long.BYTES - status));
    }
    for (Part part : parts) {
      if (status == Core.OK && part.slot.isOutput()) {
        space.port(part.slot).deliver(part.buffer, first * part.itemBytes, count * part.itemBytes);
      }
    }
    return (int) status;
  }

  /** The room holds the request, and then the core's scratch space. */
  private long call(Block room) {
    request[WORKSPACE] = room.address() + LONGS * Long.BYTES;
    request[WORKSPACE_BYTES] = (long) room.bytes().capacity() - LONGS * Long.BYTES;
    for (int i = 0; i < LONGS; i++) {
      room.bytes().putLong(i * Long.BYTES, request[i]);
    }
    return Core.gabidulin_request_batch(room.address());
  }
}
