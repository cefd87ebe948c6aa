package org.gabidulin.codes.packet.internal.rows;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;

/** Vectors over GF(q), for q = 2 or 256: a byte an entry in memory, and packed in a packet. */
public final class Coefficients {
  private Coefficients() {}

  /** The bytes that n coefficients take in a packet. */
  public static int size(int q, int n) {
    return q == 2 ? (n + 7) / 8 : n;
  }

  /** Unpacks n coefficients from an index of the packet. */
  public static void read(int q, int n, ByteBuffer packet, int at, byte[] row, int to) {
    if (q != 2) {
      packet.get(at, row, to, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      row[to + i] = (byte) ((packet.get(at + i / 8) >> (i % 8)) & 1);
    }
  }

  /** Packs n coefficients at the packet's position. */
  public static void write(int q, int n, byte[] row, int from, ByteBuffer packet) {
    if (q != 2) {
      packet.put(row, from, n);
      return;
    }
    for (int first = 0; first < n; first += 8) {
      int bits = 0;
      for (int i = first; i < Math.min(n, first + 8); i++) {
        bits |= row[from + i] << (i - first);
      }
      packet.put((byte) bits);
    }
  }

  /** Packs the unit vector with a one at an index. */
  public static void writeUnit(int q, int n, int index, ByteBuffer packet) {
    for (int i = 0; i < size(q, n); i++) {
      packet.put((byte) (q == 2 ? (i == index / 8 ? 1 << index % 8 : 0) : i == index ? 1 : 0));
    }
  }

  /** A uniformly random vector. */
  public static byte[] random(int q, int n, RandomGenerator random) {
    byte[] vector = new byte[n];
    random.nextBytes(vector);
    for (int i = 0; i < n; i++) {
      vector[i] &= (byte) (q - 1);
    }
    return vector;
  }
}
