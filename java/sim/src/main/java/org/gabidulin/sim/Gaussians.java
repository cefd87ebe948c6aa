package org.gabidulin.sim;

import java.math.BigInteger;

/** The counting of subspaces and matrices over GF(q), in dimensions up to some bound. */
final class Gaussians {
  private final BigInteger q;
  private final BigInteger[][] binomials;

  Gaussians(BigInteger q, int bound) {
    this.q = q;
    binomials = new BigInteger[bound + 1][];
    for (int a = 0; a <= bound; a++) {
      binomials[a] = new BigInteger[a / 2 + 1];
      binomials[a][0] = BigInteger.ONE;
      for (int b = 1; b <= a / 2; b++) {
        binomials[a][b] = binomial(a - 1, b - 1).add(timesPower(binomial(a - 1, b), b));
      }
    }
  }

  /** Returns [a, b], the number of subspaces of dimension b in one of dimension a. */
  BigInteger binomial(int a, int b) {
    return b < 0 || b > a ? BigInteger.ZERO : binomials[a][Math.min(b, a - b)];
  }

  /** Returns value·q^exponent. */
  BigInteger timesPower(BigInteger value, int exponent) {
    return q.bitCount() == 1
        ? value.shiftLeft(exponent * q.getLowestSetBit())
        : value.multiply(q.pow(exponent));
  }

  /** Returns value·(−1)^j·q^(j(j−1)/2): the factor is Möbius's function of j more dimensions. */
  BigInteger timesMoebius(BigInteger value, int j) {
    return timesPower(j % 2 == 0 ? value : value.negate(), j * (j - 1) / 2);
  }
}
