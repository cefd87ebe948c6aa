package org.gabidulin.codes.packet.internal.path;

import org.gabidulin.codes.packet.internal.wire.Control;

/** Decides how much a path may have on its way. */
interface Congestion {
  /**
   * What one report has told. Packets are numbered in the order in which they left.
   *
   * @param sent how many packets have left
   * @param settled how many of them are counted as arrived or lost
   * @param bytes those of the packets that are newly reported, lost ones included
   * @param onTheWay the bytes that were on their way when the newest of those left
   * @param losses of the packets that are newly counted
   * @param relayed whether a relay recodes on the way
   */
  record Feedback(
      long sent, long settled, long bytes, long onTheWay, Control.Losses losses, boolean relayed) {}

  void onReport(Feedback feedback);

  /** The path has failed for a while, and its rate must be found again. */
  void restart();

  /** The most bytes that may be on their way. */
  long window();

  /** The pace, in bytes a nanosecond. */
  double pace();

  /** Whether it is still finding the path's rate, and gives more with every round trip. */
  boolean isSpeedingUp();

  /**
   * Whether the losses now reported may be the overflow of a queue, which no redundancy can cure.
   */
  boolean mayOverflow();
}
