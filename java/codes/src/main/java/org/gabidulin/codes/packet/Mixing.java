package org.gabidulin.codes.packet;

import org.gabidulin.codes.packet.rows.ByteField;

/** The field over which relays mix packets. */
public enum Mixing {
  /** GF(2): relays only XOR. A generation holds up to 64 packets. */
  GF2(0, 2, 0x11D, 64),
  /** GF(256) modulo 0x11D, as in most erasure codes. A generation holds up to 32 packets. */
  GF256_11D(1, 256, 0x11D, 32),
  /** GF(256) modulo 0x11B, as in AES. A generation holds up to 32 packets. */
  GF256_11B(2, 256, 0x11B, 32);

  final int wireCode;
  final int maxPackets;
  private final int q;
  private final int modulus;

  Mixing(int wireCode, int q, int modulus, int maxPackets) {
    this.wireCode = wireCode;
    this.q = q;
    this.modulus = modulus;
    this.maxPackets = maxPackets;
  }

  /** The number of elements: 2 or 256. */
  public int q() {
    return q;
  }

  /** The modulus of the arithmetic on payload bytes. GF(2) lies inside the field modulo 0x11D. */
  public int modulus() {
    return modulus;
  }

  ByteField field() {
    return ByteField.of(modulus);
  }
}
