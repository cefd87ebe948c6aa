package org.gabidulin.algebra.field;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.packed.LittleEndian;

/**
 * A finite field of characteristic 2, the kind that the native engines serve. The factories here
 * make GF(2^m); those of {@link FiniteField} also make it for q = 4, 8, 16, ….
 */
public final class BinaryField extends PolynomialBasisField {
  private final int bits;
  private final Bits mask;

  /** The modulus, cut to 256 bits. */
  private final Bits reducer;

  BinaryField(FieldSize size, BigInteger modulus) {
    super(size, modulus);
    bits = size.primeDegree();
    mask = Bits.of(size.order().subtract(BigInteger.ONE));
    reducer = Bits.of(modulus);
  }

  /** Returns GF(2^m) with the default modulus, for m from 1 to 256. */
  public static BinaryField of(int m) {
    return (BinaryField) FiniteField.of(2, m);
  }

  /** Returns GF(2^m) with the given modulus, such as 0x11B for m = 8. */
  public static BinaryField of(int m, long modulus) {
    return of(m, BigInteger.valueOf(modulus));
  }

  /** Returns GF(2^m) with the given modulus. */
  public static BinaryField of(int m, BigInteger modulus) {
    return (BinaryField) FiniteField.of(BigInteger.TWO, m, modulus);
  }

  @Override
  public Element zero() {
    return Bits.ZERO;
  }

  @Override
  public Element one() {
    return Bits.ONE;
  }

  @Override
  public Element add(Element a, Element b) {
    return ((Bits) a).xor((Bits) b);
  }

  @Override
  public Element subtract(Element a, Element b) {
    return add(a, b);
  }

  /** Horner's rule in α: for each bit of a from the top, multiply by α, and add b if it is set. */
  @Override
  public Element multiply(Element a, Element b) {
    if (Bits.ZERO.equals(a) || Bits.ONE.equals(a)) {
      return a.digit(0) == 0 ? a : b;
    }
    return bits <= 64 ? multiplyNarrow((Bits) a, (Bits) b) : multiplyWide((Bits) a, (Bits) b);
  }

  private Bits multiplyNarrow(Bits a, Bits b) {
    long product = 0;
    for (int i = bits - 1; i >= 0; i--) {
      long overflow = -(product >>> (bits - 1));
      long addend = -((a.w0() >>> i) & 1);
      product = (product << 1) ^ (overflow & reducer.w0()) ^ (addend & b.w0());
    }
    return new Bits(product, 0, 0, 0);
  }

  private Bits multiplyWide(Bits a, Bits b) {
    long p0 = 0;
    long p1 = 0;
    long p2 = 0;
    long p3 = 0;
    for (int i = a.bitLength() - 1; i >= 0; i--) {
      long top = bits > 192 ? p3 : bits > 128 ? p2 : p1;
      long overflow = -(top >>> ((bits - 1) % 64));
      long addend = -a.digit(i);
      p3 = (p3 << 1) ^ (p2 >>> 63) ^ (overflow & reducer.w3()) ^ (addend & b.w3());
      p2 = (p2 << 1) ^ (p1 >>> 63) ^ (overflow & reducer.w2()) ^ (addend & b.w2());
      p1 = (p1 << 1) ^ (p0 >>> 63) ^ (overflow & reducer.w1()) ^ (addend & b.w1());
      p0 = (p0 << 1) ^ (overflow & reducer.w0()) ^ (addend & b.w0());
    }
    return new Bits(p0, p1, p2, p3);
  }

  @Override
  Element map(Element a, Element[] images) {
    long s0 = 0;
    long s1 = 0;
    long s2 = 0;
    long s3 = 0;
    for (int word = 0; 64 * word < bits; word++) {
      for (long rest = ((Bits) a).word(word); rest != 0; rest &= rest - 1) {
        Bits image = (Bits) images[64 * word + Long.numberOfTrailingZeros(rest)];
        s0 ^= image.w0();
        s1 ^= image.w1();
        s2 ^= image.w2();
        s3 ^= image.w3();
      }
    }
    return new Bits(s0, s1, s2, s3);
  }

  @Override
  Element fromDigits(BigInteger value) {
    return Bits.of(value);
  }

  @Override
  public Element element(long value) {
    if (value < 0 || (value & ~mask.w0()) != 0) {
      throw outside(BigInteger.valueOf(value));
    }
    return new Bits(value, 0, 0, 0);
  }

  /** Returns how many longs hold the bits of an element. */
  public int limbs() {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }

  /** Returns the coefficients of α^(64i) to α^(64i + 63) in an element, for i from 0 to 3. */
  public long limb(Element a, int i) {
    return ((Bits) a).word(i);
  }

  /**
   * Returns the element that has these {@link #limbs}, the lowest first.
   *
   * @throws IllegalArgumentException if they have a bit set beyond the field
   */
  public Element element(long[] limbs) {
    return checked(
        new Bits(
            limbs[0],
            bits > 64 ? limbs[1] : 0,
            bits > 128 ? limbs[2] : 0,
            bits > 192 ? limbs[3] : 0));
  }

  private Element checked(Bits a) {
    if (!a.isWithin(mask)) {
      throw outside(a.toBigInteger());
    }
    return a;
  }

  @Override
  public boolean contains(Element a) {
    return a instanceof Bits b && b.isWithin(mask);
  }

  @Override
  public Element random(RandomGenerator random) {
    return new Bits(
            random.nextLong(),
            bits > 64 ? random.nextLong() : 0,
            bits > 128 ? random.nextLong() : 0,
            bits > 192 ? random.nextLong() : 0)
        .and(mask);
  }

  @Override
  public void pack(Element a, ByteBuffer buffer, int index) {
    requireElement(a);
    int size = elementBytes();
    LittleEndian.put(buffer, index, size, ((Bits) a).w0());
    for (int at = 8; at < size; at += 8) {
      LittleEndian.put(buffer, index + at, size - at, ((Bits) a).word(at / 8));
    }
  }

  @Override
  public Element unpack(ByteBuffer buffer, int index) {
    int size = elementBytes();
    return checked(
        new Bits(
            LittleEndian.get(buffer, index, size),
            size > 8 ? LittleEndian.get(buffer, index + 8, size - 8) : 0,
            size > 16 ? LittleEndian.get(buffer, index + 16, size - 16) : 0,
            size > 24 ? LittleEndian.get(buffer, index + 24, size - 24) : 0));
  }
}
