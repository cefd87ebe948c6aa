package org.gabidulin.codes.augmented;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The chance that an error's tail shows too little of it. The rows of a uniform error of rank t
 * span a uniform subspace of GF(q)^n, and its tail lacks the j dimensions that this has within the
 * first n′ coordinates. That has the chance q^((t−j)(n′−j))·[n′, j]·[n − n′, t − j]/[n, t].
 *
 * @param q the size of the small field
 * @param head n′
 * @param tail n − n′
 */
record TailRanks(BigDecimal q, int head, int tail) {
  private static final MathContext PRECISION = MathContext.DECIMAL128;

  /** Returns the chance that the tail lacks more than {@code most} of the error's dimensions. */
  BigDecimal lacksMoreThan(int most, int t) {
    if (most < Math.max(0, t - tail)) {
      return BigDecimal.ONE;
    }
    // [a, b] is q^(b(a−b)) times a number from 1 to 4, and only those numbers need many digits.
    var shares = new BigDecimal[head + tail + 1];
    shares[0] = BigDecimal.ONE;
    for (int i = 1; i < shares.length; i++) {
      BigDecimal factor = BigDecimal.ONE.subtract(q.pow(-i, PRECISION), PRECISION);
      shares[i] = shares[i - 1].multiply(factor, PRECISION);
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int j = most + 1; j <= Math.min(t, head); j++) {
      BigDecimal spaces = excess(shares, head, j).multiply(excess(shares, tail, t - j), PRECISION);
      sum = sum.add(spaces.multiply(q.pow(-j * (tail - t + j), PRECISION), PRECISION), PRECISION);
    }
    return sum.divide(excess(shares, head + tail, t), PRECISION);
  }

  /** Returns [a, b]/q^(b(a−b)). */
  private static BigDecimal excess(BigDecimal[] shares, int a, int b) {
    return shares[a].divide(shares[b].multiply(shares[a - b], PRECISION), PRECISION);
  }
}
