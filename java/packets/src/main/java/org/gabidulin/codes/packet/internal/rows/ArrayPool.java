package org.gabidulin.codes.packet.internal.rows;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;

/** Byte arrays that wait to be used again, by length. It belongs to one thread. */
public final class ArrayPool {
  /** When this much waits, the pool starts afresh, so that lengths no longer in use cannot stay. */
  private static final int MAX_BYTES = 1 << 20;

  /** What an array and its place here cost beyond its bytes, at most. */
  private static final int OVERHEAD = 128;

  private final Map<Integer, ArrayDeque<byte[]>> byLength = new HashMap<>();
  private long bytes;

  // The latest shelf, since rows come and go in runs of one length.
  private ArrayDeque<byte[]> shelf = new ArrayDeque<>();
  private int shelfLength = -1;

  /** An array full of rubbish. */
  public byte[] take(int length) {
    byte[] array = shelf(length).pollLast();
    if (array == null) {
      return new byte[length];
    }
    bytes -= length + OVERHEAD;
    return array;
  }

  /** Takes back an array. It does not change before the next {@link #take}. */
  public void give(byte[] array) {
    shelf(array.length).addLast(array);
    bytes += array.length + OVERHEAD;
  }

  private ArrayDeque<byte[]> shelf(int length) {
    if (bytes > MAX_BYTES) {
      byLength.clear();
      bytes = 0;
      shelfLength = -1;
    }
    if (length != shelfLength) {
      int shelves = byLength.size();
      shelf = byLength.computeIfAbsent(length, unused -> new ArrayDeque<>());
      shelfLength = length;
      bytes += (long) (byLength.size() - shelves) * OVERHEAD;
    }
    return shelf;
  }
}
