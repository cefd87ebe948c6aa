package org.gabidulin.algebra.field;

import java.math.BigInteger;
import java.util.Arrays;

/** An element of a field of odd characteristic p: its coefficients, that of α^0 first. */
final class Digits implements Element {
  final int p;
  final int[] coefficients;

  Digits(int p, int[] coefficients) {
    this.p = p;
    this.coefficients = coefficients;
  }

  /** Takes the lowest {@code length} base-p digits. */
  static Digits of(BigInteger value, int p, int length) {
    int[] coefficients = new int[length];
    BigInteger rest = value;
    int i = 0;
    for (; i < length && rest.bitLength() >= Long.SIZE; i++) {
      BigInteger[] quotientAndDigit = rest.divideAndRemainder(BigInteger.valueOf(p));
      rest = quotientAndDigit[0];
      coefficients[i] = quotientAndDigit[1].intValue();
    }
    for (long small = rest.longValue(); i < length; small /= p) {
      coefficients[i++] = (int) (small % p);
    }
    return new Digits(p, coefficients);
  }

  @Override
  public int digit(int i) {
    return coefficients[i];
  }

  @Override
  public BigInteger toBigInteger() {
    int i = coefficients.length - 1;
    long small = 0;
    for (long limit = Long.MAX_VALUE / p; i >= 0 && small < limit; i--) {
      small = small * p + coefficients[i];
    }
    BigInteger value = BigInteger.valueOf(small);
    for (; i >= 0; i--) {
      value = value.multiply(BigInteger.valueOf(p)).add(BigInteger.valueOf(coefficients[i]));
    }
    return value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Digits d && p == d.p && Arrays.equals(coefficients, d.coefficients);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(coefficients);
  }

  @Override
  public String toString() {
    return toBigInteger().toString();
  }
}
