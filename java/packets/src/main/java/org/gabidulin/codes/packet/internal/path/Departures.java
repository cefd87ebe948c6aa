package org.gabidulin.codes.packet.internal.path;

import java.util.Arrays;

/** The packets that have left on a path and are not reported yet, by their numbers. */
final class Departures {
  /** A report names a packet by 16 bits, which must not be in doubt. */
  private static final int MOST = 1 << 15;

  // For each packet: its time, the bytes up to its end, and the bytes that were then on their way.
  private static final int FIELDS = 3;

  /** How many packets have left, and how many of those are reported. */
  long sent;

  long reported;

  private long[] ring = new long[8 * FIELDS];
  private long sentBytes;
  private long reportedBytes;

  private int at(long number) {
    return (int) (number % (ring.length / FIELDS)) * FIELDS;
  }

  boolean hasRoom() {
    return sent - reported < MOST;
  }

  long onTheWay() {
    return sentBytes - reportedBytes;
  }

  void add(int bytes, long now) {
    if ((sent - reported) * FIELDS == ring.length) {
      long[] twice = Arrays.copyOf(ring, 2 * ring.length);
      System.arraycopy(ring, 0, twice, ring.length, ring.length);
      ring = twice;
    }
    sentBytes += bytes;
    int at = at(sent++);
    ring[at] = now;
    ring[at + 1] = sentBytes;
    ring[at + 2] = onTheWay();
  }

  /** The number of the latest packet that has left with these low 16 bits. */
  long numberOf(long truncated) {
    return sent - 1 - (char) (sent - 1 - truncated);
  }

  long timeOf(long number) {
    return ring[at(number)];
  }

  int sizeOf(long number) {
    return (int)
        (ring[at(number) + 1] - (number == reported ? reportedBytes : ring[at(number - 1) + 1]));
  }

  long onTheWayWith(long number) {
    return ring[at(number) + 2];
  }

  /** Takes the first so many packets as reported, and returns the bytes that this frees. */
  long report(long count) {
    long before = reportedBytes;
    if (count > reported && count <= sent) {
      reportedBytes = ring[at(count - 1) + 1];
      reported = count;
    }
    return reportedBytes - before;
  }
}
