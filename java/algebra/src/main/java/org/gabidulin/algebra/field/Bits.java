package org.gabidulin.algebra.field;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/** An element of a binary field: 256 coefficients, those of α^0 to α^63 in {@code w0}. */
record Bits(long w0, long w1, long w2, long w3) implements Element {
  static final Bits ZERO = new Bits(0, 0, 0, 0);
  static final Bits ONE = new Bits(1, 0, 0, 0);

  /** Takes the low 256 bits. */
  static Bits of(BigInteger value) {
    return new Bits(
        value.longValue(),
        value.shiftRight(64).longValue(),
        value.shiftRight(128).longValue(),
        value.shiftRight(192).longValue());
  }

  long word(int i) {
    return switch (i) {
      case 0 -> w0;
      case 1 -> w1;
      case 2 -> w2;
      case 3 -> w3;
      default -> throw new IndexOutOfBoundsException(i);
    };
  }

  Bits xor(Bits other) {
    return new Bits(w0 ^ other.w0, w1 ^ other.w1, w2 ^ other.w2, w3 ^ other.w3);
  }

  Bits and(Bits other) {
    return new Bits(w0 & other.w0, w1 & other.w1, w2 & other.w2, w3 & other.w3);
  }

  boolean isWithin(Bits mask) {
    return ((w0 & ~mask.w0) | (w1 & ~mask.w1) | (w2 & ~mask.w2) | (w3 & ~mask.w3)) == 0;
  }

  int bitLength() {
    int top = w3 != 0 ? 3 : w2 != 0 ? 2 : w1 != 0 ? 1 : 0;
    return 64 * (top + 1) - Long.numberOfLeadingZeros(word(top));
  }

  @Override
  public int digit(int i) {
    return (int) (word(i >> 6) >>> i) & 1;
  }

  @Override
  public BigInteger toBigInteger() {
    return new BigInteger(
        1, ByteBuffer.allocate(32).putLong(w3).putLong(w2).putLong(w1).putLong(w0).array());
  }

  @Override
  public int compareTo(Element other) {
    if (!(other instanceof Bits b)) {
      return Element.super.compareTo(other);
    }
    int top = w3 != b.w3 ? 3 : w2 != b.w2 ? 2 : w1 != b.w1 ? 1 : 0;
    return Long.compareUnsigned(word(top), b.word(top));
  }

  // A record's own equals and hashCode take tens of milliseconds to link at their first use.
  @Override
  public boolean equals(Object other) {
    return other instanceof Bits b && w0 == b.w0 && w1 == b.w1 && w2 == b.w2 && w3 == b.w3;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(w0 + 31 * (w1 + 31 * (w2 + 31 * w3)));
  }

  @Override
  public String toString() {
    return "0x" + ((w1 | w2 | w3) == 0 ? Long.toHexString(w0) : toBigInteger().toString(16));
  }
}
