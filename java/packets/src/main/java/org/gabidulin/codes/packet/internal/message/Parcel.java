package org.gabidulin.codes.packet.internal.message;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A message on its way out, which may be cut among several generations. */
final class Parcel {
  /** What a parcel costs beyond its bytes. */
  static final int OVERHEAD = 128;

  final int length;
  final long queued;
  final Backlog backlog;
  final Consumer<@Nullable IOException> receipt;

  /** The bytes that are in no generation yet. */
  ByteBuffer rest;

  /** The first generation that holds any of it. */
  long first = Long.MAX_VALUE;

  /** Where it ends, once it is all packed: a generation, and an offset in its data. */
  long last = Long.MAX_VALUE;

  int end;

  Parcel(ByteBuffer message, long now, Backlog backlog, Consumer<@Nullable IOException> receipt) {
    this.length = message.remaining();
    this.queued = now;
    this.backlog = backlog;
    this.receipt = receipt;
    this.rest = ByteBuffer.allocate(length).put(message.duplicate()).flip();
  }

  boolean isBegun() {
    return first != Long.MAX_VALUE;
  }

  boolean endsBy(long generation, long offset) {
    return last < generation || (last == generation && end <= offset && offset > 0);
  }
}
