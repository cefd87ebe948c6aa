package org.gabidulin.codes.packet.internal.generation;

import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * The work that may be spent on a neighbour, in products of bytes. It grows with the bytes that the
 * neighbour sends, and with time. Work that has begun may overdraw it.
 */
final class Budget {
  /** About a tenth of a core. */
  private static final long PER_NANOSECOND = 3;

  private static final long UNRIVALLED = 30;
  private static final long PER_BYTE = 2000;
  private static final long MOST = 1_000_000_000;

  private long balance;
  private long refilled;

  Budget(long now) {
    refilled = now;
  }

  /** What it costs at most, roughly, to decode some packets of a shape. */
  static long cost(Shape shape, int packets) {
    long m = Shape.laneSize(shape.n());
    long rows = Math.max(packets, shape.n());
    long checks = rows - shape.k() + 1;
    return checks * checks * m * (shape.payloadSize() + m * rows);
  }

  void earn(int bytes) {
    balance = Math.min(MOST, balance + bytes * PER_BYTE);
  }

  /** A neighbour that has the receiver to itself gets all the time that there is. */
  void refill(long now, boolean unrivalled) {
    long rate = unrivalled ? UNRIVALLED * PER_NANOSECOND : PER_NANOSECOND;
    balance = Math.min(MOST, balance + Math.min(now - refilled, MOST) * rate);
    refilled = now;
  }

  boolean covers(long cost) {
    return balance >= Math.min(cost, MOST);
  }

  void spend(long cost) {
    balance -= cost;
  }
}
