package org.gabidulin.codes.gabidulin;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.FiniteField;

/** The weight distribution of a code of maximum rank distance. */
final class RankWeights {
  private RankWeights() {}

  /**
   * Of the codewords, q^(m·(w − n + k)) have their rows in a given space of dimension w, or only
   * zero if w is too small. Möbius inversion over the subspaces leaves those that fill it; here it
   * is a table of q-differences. There are [n w]_q such spaces.
   */
  static List<BigInteger> of(FiniteField field, int n, int k) {
    BigInteger q = field.q();
    BigInteger[] differences =
        IntStream.rangeClosed(0, n)
            .mapToObj(w -> field.order().pow(Math.max(0, w - n + k)))
            .toArray(BigInteger[]::new);
    var weights = new ArrayList<BigInteger>();
    BigInteger spaces = BigInteger.ONE;
    for (int w = 0; w <= n; w++) {
      weights.add(spaces.multiply(differences[0]));
      BigInteger power = q.pow(w);
      for (int i = 0; i < n - w; i++) {
        differences[i] = differences[i + 1].subtract(power.multiply(differences[i]));
      }
      spaces =
          spaces
              .multiply(q.pow(n - w).subtract(BigInteger.ONE))
              .divide(q.pow(w + 1).subtract(BigInteger.ONE));
    }
    return List.copyOf(weights);
  }
}
