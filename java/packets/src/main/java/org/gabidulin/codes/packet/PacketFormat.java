package org.gabidulin.codes.packet;

import org.gabidulin.codes.packet.internal.wire.Shape;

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
  /** What UDP carries in one Ethernet frame, over IPv6. */
  private static final int DEFAULT_PACKET_SIZE = 1452;

  /**
   * Checks the sizes, and rounds the payload up.
   *
   * @throws IllegalArgumentException if a size is impossible
   */
  public PacketFormat {
    payloadSize = new Shape(mixing.q(), mixing.modulus(), n, k, payloadSize).payloadSize();
  }

  /** The default: n = 16 and k = 12 over GF(256) modulo 0x11D, in packets of 1,452 bytes. */
  public static PacketFormat standard() {
    return of(Mixing.GF256_11D, 16, 12);
  }

  /** The format with the largest payload that fits a packet of at most 1,452 bytes. */
  public static PacketFormat of(Mixing mixing, int n, int k) {
    return new PacketFormat(mixing, n, k, Shape.largestPayload(mixing.q(), n, DEFAULT_PACKET_SIZE));
  }

  static PacketFormat of(Shape shape) {
    Mixing bytewise = shape.modulus() == 0x11D ? Mixing.GF256_11D : Mixing.GF256_11B;
    Mixing mixing = shape.q() == 2 ? Mixing.GF2 : bytewise;
    return new PacketFormat(mixing, shape.n(), shape.k(), shape.payloadSize());
  }

  /** The bytes in each packet. */
  public int packetSize() {
    return shape().packetSize();
  }

  /** The most bytes of data that one generation carries. */
  public int capacity() {
    return shape().capacity();
  }

  Shape shape() {
    return new Shape(mixing.q(), mixing.modulus(), n, k, payloadSize);
  }
}
