package org.gabidulin.codes.packet.internal.wire;

import java.util.function.IntUnaryOperator;
import org.gabidulin.codes.packet.internal.rows.ByteField;
import org.gabidulin.codes.packet.internal.rows.Coefficients;

/**
 * The sizes that a header states. It is the plain description behind the public packet format.
 *
 * @param q the size of the field over which relays mix
 * @param modulus the modulus of the arithmetic on bytes
 */
public record Shape(int q, int modulus, int n, int k, int payloadSize) {
  /** The most that UDP carries. */
  private static final int MAX_PACKET_SIZE = 65_507;

  /** What IPv4 and UDP add to each packet. */
  private static final int DATAGRAM_OVERHEAD = 28;

  /** Refuses impossible sizes, and rounds the payload up to whole lanes. */
  public Shape {
    int most = q == 2 ? 64 : 32;
    if (n < 1 || n > most) {
      throw new IllegalArgumentException(
          "n must be from 1 to " + most + " over GF(" + q + "), not " + n);
    }
    if (k < 1 || k > n) {
      throw new IllegalArgumentException("k must be from 1 to n = " + n + ", not " + k);
    }
    int largest = largestPayload(q, n, MAX_PACKET_SIZE);
    if (payloadSize < 1 || payloadSize > largest) {
      throw new IllegalArgumentException(
          "the payload must be from 1 to " + largest + " bytes, not " + payloadSize);
    }
    payloadSize += Math.floorMod(-payloadSize, laneSize(n));
  }

  /** The most whole lanes that fit a packet of some size, in bytes. */
  public static int largestPayload(int q, int n, int packetSize) {
    int room = packetSize - Header.SIZE - Coefficients.size(q, n);
    return room - room % laneSize(n);
  }

  /** The degree m of the lanes' field over GF(256). It is at least n, and divides 255. */
  public static int laneSize(int n) {
    return n <= 17 ? 17 : n <= 51 ? 51 : 85;
  }

  public ByteField field() {
    return ByteField.of(modulus);
  }

  public int packetSize() {
    return Header.SIZE + Coefficients.size(q, n) + payloadSize;
  }

  /** The most bytes of data that one generation carries. */
  public int capacity() {
    return k * payloadSize - Trailer.FORMAT_ONE_SIZE;
  }

  /** This shape, or one with a smaller payload if that is needed for packets of some size. */
  public Shape within(int packetSize) {
    int payload = Math.max(largestPayload(q, n, packetSize), 1);
    return payload >= payloadSize ? this : new Shape(q, modulus, n, k, payload);
  }

  /**
   * The shape within this one, with its n − k, that carries a message in the fewest bytes, if each
   * k calls for so many packets.
   */
  public Shape cheapestFor(int size, IntUnaryOperator sent) {
    int bestK = k;
    int bestPayload = payloadSize;
    long least = Long.MAX_VALUE;
    for (int rows = 1; rows <= k; rows++) {
      int packets = rows + n - k;
      int payload = -Math.floorDiv(-size, rows);
      payload += Math.floorMod(-payload, laneSize(packets));
      int packet = DATAGRAM_OVERHEAD + Header.SIZE + Coefficients.size(q, packets) + payload;
      long cost = payload > payloadSize ? least : (long) sent.applyAsInt(rows) * packet;
      if (cost < least) {
        least = cost;
        bestK = rows;
        bestPayload = payload;
      }
    }
    return new Shape(q, modulus, bestK + n - k, bestK, bestPayload);
  }

  public int lanes() {
    return payloadSize / laneSize(n);
  }

  /**
   * The dimension from which a generation is taken seriously: more than half of what decoding
   * needs, and more than a forger within the bound can make up, if that is less than k.
   */
  public int wellFilled() {
    return Math.min(k, Math.max(k / 2, n - k) + 1);
  }
}
