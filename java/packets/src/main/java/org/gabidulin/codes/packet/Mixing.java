package org.gabidulin.codes.packet;

/** The field over which relays mix packets. */
public enum Mixing {
  /** GF(2): relays only XOR. A generation holds up to 64 packets. */
  GF2(2, 0x11D),
  /** GF(256) modulo 0x11D, as in most erasure codes. A generation holds up to 32 packets. */
  GF256_11D(256, 0x11D),
  /** GF(256) modulo 0x11B, as in AES. A generation holds up to 32 packets. */
  GF256_11B(256, 0x11B);

  private final int q;
  private final int modulus;

  Mixing(int q, int modulus) {
    this.q = q;
    this.modulus = modulus;
  }

  /** The number of elements: 2 or 256. */
  public int q() {
    return q;
  }

  /** The modulus of the arithmetic on payload bytes. GF(2) lies inside the field modulo 0x11D. */
  public int modulus() {
    return modulus;
  }
}
