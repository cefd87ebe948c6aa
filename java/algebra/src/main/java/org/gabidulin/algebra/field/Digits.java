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
    BigInteger base = BigInteger.valueOf(p);
    BigInteger rest = value;
    for (int i = 0; i < length && rest.signum() != 0; i++) {
      BigInteger[] quotientAndDigit = rest.divideAndRemainder(base);
      rest = quotientAndDigit[0];
      coefficients[i] = quotientAndDigit[1].intValue();
    }
    return new Digits(p, coefficients);
  }

  @Override
  public int digit(int i) {
    return coefficients[i];
  }

  @Override
  public BigInteger toBigInteger() {
    BigInteger base = BigInteger.valueOf(p);
    BigInteger value = BigInteger.ZERO;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      value = value.multiply(base).add(BigInteger.valueOf(coefficients[i]));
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
