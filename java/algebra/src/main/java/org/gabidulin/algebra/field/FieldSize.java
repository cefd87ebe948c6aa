package org.gabidulin.algebra.field;

import java.math.BigInteger;
import org.gabidulin.algebra.integer.Automorphisms;

/** The size of GF(q^m) with q = p^e, known to be within the limits. */
record FieldSize(int p, int e, int m) {
  static FieldSize of(BigInteger q, int m) {
    if (m < 1) {
      throw new IllegalArgumentException("m must be at least 1, but is " + m);
    }
    if (q.compareTo(BigInteger.TWO) < 0) {
      throw notPrimePower(q);
    }
    // The first test keeps the power in the second small.
    if ((long) (q.bitLength() - 1) * m > FiniteField.MAX_BITS
        || q.pow(m).subtract(BigInteger.ONE).bitLength() > FiniteField.MAX_BITS) {
      throw new IllegalArgumentException(
          "GF(%s^%s) is too large: an element may have at most %s bits"
              .formatted(q, m, FiniteField.MAX_BITS));
    }
    for (int e = 1; e < q.bitLength(); e++) {
      long root = Math.round(Math.pow(q.doubleValue(), 1.0 / e));
      if (root <= Integer.MAX_VALUE
          && BigInteger.valueOf(root).pow(e).equals(q)
          && Automorphisms.isPrime((int) root)) {
        return new FieldSize((int) root, e, m);
      }
    }
    throw notPrimePower(q);
  }

  private static IllegalArgumentException notPrimePower(BigInteger q) {
    return new IllegalArgumentException(
        "q must be a prime power, with the prime below 2^31, but is " + q);
  }

  int primeDegree() {
    return e * m;
  }

  BigInteger order() {
    return BigInteger.valueOf(p).pow(primeDegree());
  }

  /** Writes an integer as elements are written. */
  String show(BigInteger value) {
    return p == 2 && value.signum() >= 0 ? "0x" + value.toString(16) : value.toString();
  }
}
