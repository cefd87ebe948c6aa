package org.gabidulin.codes.packet;

import org.gabidulin.codes.packet.rows.Coefficients;

/**
 * The shape of a stream's packets. Every packet states it, so only the sender has to choose.
 *
 * @param mixing the field over which relays mix
 * @param n the packets in a generation
 * @param k how many of them are data; lost plus forged dimensions up to n − k are repaired
 * @param payloadSize the bytes in a packet after its header and coefficients, rounded up to whole
 *     lanes: a multiple of 17 for n ≤ 17, of 51 for n ≤ 51, and of 85 beyond
 */
public record PacketFormat(Mixing mixing, int n, int k, int payloadSize) {
  /** The most that UDP carries. */
  static final int MAX_PACKET_SIZE = 65_507;

  /** What UDP carries in one Ethernet frame, over IPv6. */
  private static final int DEFAULT_PACKET_SIZE = 1452;

  /**
   * Checks the sizes, and rounds the payload up.
   *
   * @throws IllegalArgumentException if a size is impossible
   */
  public PacketFormat {
    if (n < 1 || n > mixing.maxPackets) {
      throw new IllegalArgumentException(
          "n must be from 1 to " + mixing.maxPackets + " over GF(" + mixing.q() + "), not " + n);
    }
    if (k < 1 || k > n) {
      throw new IllegalArgumentException("k must be from 1 to n = " + n + ", not " + k);
    }
    int largest = largestPayload(mixing, n, MAX_PACKET_SIZE);
    if (payloadSize < 1 || payloadSize > largest) {
      throw new IllegalArgumentException(
          "the payload must be from 1 to " + largest + " bytes, not " + payloadSize);
    }
    payloadSize += Math.floorMod(-payloadSize, laneSize(n));
  }

  /** The default: n = 16 and k = 12 over GF(256) modulo 0x11D, in packets of 1,452 bytes. */
  public static PacketFormat standard() {
    return of(Mixing.GF256_11D, 16, 12);
  }

  /** The format with the largest payload that fits a packet of at most 1,452 bytes. */
  public static PacketFormat of(Mixing mixing, int n, int k) {
    return new PacketFormat(mixing, n, k, largestPayload(mixing, n, DEFAULT_PACKET_SIZE));
  }

  private static int largestPayload(Mixing mixing, int n, int packetSize) {
    int room = packetSize - PacketHeader.SIZE - Coefficients.size(mixing.q(), n);
    return room - room % laneSize(n);
  }

  /** The degree m of the lanes' field over GF(256). It is at least n, and divides 255. */
  static int laneSize(int n) {
    return n <= 17 ? 17 : n <= 51 ? 51 : 85;
  }

  /** The bytes in each packet. */
  public int packetSize() {
    return PacketHeader.SIZE + Coefficients.size(mixing.q(), n) + payloadSize;
  }

  /** The most bytes of data that one generation carries. */
  public int capacity() {
    return k * payloadSize - Message.TRAILER_SIZE;
  }

  int lanes() {
    return payloadSize / laneSize(n);
  }

  /**
   * The dimension from which a generation is taken seriously: more than half of what decoding
   * needs, and more than a forger within the bound can make up, if that is less than k.
   */
  int wellFilled() {
    return Math.min(k, Math.max(k / 2, n - k) + 1);
  }
}
