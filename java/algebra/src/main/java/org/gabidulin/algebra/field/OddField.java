package org.gabidulin.algebra.field;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A finite field of odd characteristic, with schoolbook arithmetic on the digits. */
final class OddField extends PolynomialBasisField {
  /** Below this, a long holds the 2·e·m products that a coefficient collects, unreduced. */
  private static final int SMALL_PRIME = 1 << 26;

  private final int p;
  private final int length;
  private final Digits zero;
  private final Digits one;

  /** The digits of α^(e·m), up to the last that is not zero: few, for a default wide modulus. */
  private final int[] overflow;

  OddField(FieldSize size, BigInteger modulus) {
    super(size, modulus);
    p = size.p();
    length = size.primeDegree();
    zero = Digits.of(BigInteger.ZERO, p, length);
    one = Digits.of(BigInteger.ONE, p, length);
    int[] all = digits(subtract(zero, Digits.of(modulus, p, length)));
    overflow = Arrays.copyOf(all, Moduli.degree(all) + 1);
  }

  private static int[] digits(Element a) {
    return ((Digits) a).coefficients;
  }

  @Override
  public Element zero() {
    return zero;
  }

  @Override
  public Element one() {
    return one;
  }

  @Override
  public Element add(Element a, Element b) {
    int[] sum = new int[length];
    for (int i = 0; i < length; i++) {
      sum[i] = liftNegative(digits(a)[i] - p + digits(b)[i]);
    }
    return new Digits(p, sum);
  }

  @Override
  public Element subtract(Element a, Element b) {
    int[] difference = new int[length];
    for (int i = 0; i < length; i++) {
      difference[i] = liftNegative(digits(a)[i] - digits(b)[i]);
    }
    return new Digits(p, difference);
  }

  private int liftNegative(int digit) {
    return digit + (p & (digit >> 31));
  }

  @Override
  public Element multiply(Element a, Element b) {
    long[] product = new long[2 * length - 1];
    for (int i = 0; i < length; i++) {
      addMultiple(product, i, digits(a)[i], digits(b));
    }
    for (int i = product.length - 1; i >= length; i--) {
      addMultiple(product, i - length, product[i] % p, overflow);
    }
    return reduce(product);
  }

  @Override
  Element map(Element a, Element[] images) {
    long[] sum = new long[length];
    for (int i = 0; i < length; i++) {
      addMultiple(sum, 0, digits(a)[i], digits(images[i]));
    }
    return reduce(sum);
  }

  private void addMultiple(long[] sum, int shift, long factor, int[] digits) {
    if (factor == 0) {
      return;
    }
    for (int i = 0; i < digits.length; i++) {
      long term = sum[shift + i] + factor * digits[i];
      sum[shift + i] = p < SMALL_PRIME ? term : term % p;
    }
  }

  private Digits reduce(long[] coefficients) {
    int[] reduced = new int[length];
    for (int i = 0; i < length; i++) {
      reduced[i] = (int) (coefficients[i] % p);
    }
    return new Digits(p, reduced);
  }

  @Override
  Element fromDigits(BigInteger value) {
    return Digits.of(value, p, length);
  }

  @Override
  public boolean contains(Element a) {
    return a instanceof Digits d && d.p == p && d.coefficients.length == length;
  }

  @Override
  public Element random(RandomGenerator random) {
    int[] digits = new int[length];
    Arrays.setAll(digits, i -> randomDigit(random));
    return new Digits(p, digits);
  }

  /** Gives what {@code nextInt(p)} does, but that never returns if a generator sticks at −1. */
  private int randomDigit(RandomGenerator random) {
    for (int rejected = 0; ; rejected++) {
      int bits = random.nextInt() >>> 1;
      int digit = bits % p;
      if (bits - digit <= Integer.MAX_VALUE - (p - 1) || rejected == Long.SIZE) {
        return digit;
      }
    }
  }

  @Override
  public void pack(Element a, ByteBuffer buffer, int index) {
    requireElement(a);
    byte[] bigEndian = a.toBigInteger().toByteArray();
    for (int i = 0; i < elementBytes(); i++) {
      buffer.put(index + i, i < bigEndian.length ? bigEndian[bigEndian.length - 1 - i] : 0);
    }
  }

  @Override
  public Element unpack(ByteBuffer buffer, int index) {
    byte[] bigEndian = new byte[elementBytes()];
    for (int i = 0; i < bigEndian.length; i++) {
      bigEndian[bigEndian.length - 1 - i] = buffer.get(index + i);
    }
    return element(new BigInteger(1, bigEndian));
  }
}
