package org.gabidulin.codes.packet.internal.path;

import org.gabidulin.codes.packet.internal.common.Timers;

/** What a path's round trip says of its queue. The tests go from the least queue to the most. */
record Queueing(RoundTrip roundTrip) {
  static final long LONG = 20 * Timers.MILLISECOND;

  /** A shorter queue may be no more than a busy thread. */
  private static final long LEAST = 4 * Timers.MILLISECOND;

  long shortQueue() {
    return Math.max(roundTrip.least() / 8, LEAST);
  }

  /** Whether there is not even a hint of a queue, so that what is lost may count as noise. */
  boolean isEmpty() {
    return roundTrip.queue() < shortQueue() / 4;
  }

  boolean isCalm() {
    return roundTrip.queue() < shortQueue() / 2;
  }

  boolean isDrained() {
    return roundTrip.queue() < Math.max(shortQueue() / 2, LEAST);
  }

  boolean isQueued() {
    return roundTrip.queue() > shortQueue();
  }

  boolean isLong() {
    return roundTrip.queue() > Math.max(roundTrip.least() / 2, LONG);
  }
}
