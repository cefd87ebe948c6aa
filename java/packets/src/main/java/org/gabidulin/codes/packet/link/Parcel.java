package org.gabidulin.codes.packet.link;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A message on its way out, which may be cut among several generations. */
final class Parcel {
  /** What a parcel costs beyond its bytes. */
  private static final int OVERHEAD = 128;

  final byte[] bytes;
  final long queued;

  /** How many of its bytes are in generations. */
  int packed;

  private final Backlog backlog;
  private final Endpoint.Receipt receipt;

  /** The generations that hold it and are not settled, and one more until it is all packed. */
  private int unsettled = 1;

  Parcel(byte[] bytes, long queued, Backlog backlog, Endpoint.Receipt receipt) {
    this.bytes = bytes;
    this.queued = queued;
    this.backlog = backlog;
    this.receipt = receipt;
    backlog.add(cost(bytes.length));
  }

  static long cost(int length) {
    return (long) length + OVERHEAD;
  }

  int remaining() {
    return bytes.length - packed;
  }

  /** Notes that a piece which is not the last has gone into a generation. */
  void split() {
    unsettled += unsettled > 0 ? 1 : 0;
  }

  /** Settles one piece. The first failure settles the whole. */
  void settle(@Nullable IOException failure) {
    if (unsettled > 0 && (--unsettled == 0 || failure != null)) {
      unsettled = 0;
      backlog.add(-cost(bytes.length));
      receipt.settled(failure);
    }
  }
}
