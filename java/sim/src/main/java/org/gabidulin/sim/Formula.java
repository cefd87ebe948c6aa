package org.gabidulin.sim;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.FiniteField;

/**
 * The exact chance that a decoder up to the radius miscorrects, for any additive code of the
 * greatest distance; docs/simulation.md derives it. Erasures leave a block of an m×n word, with m −
 * ρ rows and n − γ columns, in which the error is uniform among those of its rank.
 */
final class Formula {
  private static final MathContext PRECISION = MathContext.DECIMAL128;

  private final Gaussians gaussians;
  private final int m;
  private final int n;
  private final int k;

  /** The last erasures asked for, with their {@link #moments}. */
  private final Map<List<Integer>, List<BigInteger>> known = new HashMap<>();

  Formula(FiniteField field, int n, int k) {
    this.gaussians = new Gaussians(field.q(), field.degree());
    this.m = field.degree();
    this.n = n;
    this.k = k;
  }

  /** Returns the chances of a word with ρ known values, γ known locations, and more of a rank. */
  Map<Fate, Double> word(int rho, int gamma, int rank) {
    return 2 * rank + rho + gamma <= n - k ? right() : beyond(miscorrection(rho, gamma, rank));
  }

  /**
   * Returns the chances of a KK codeword. A received space is such a word with some rank τ, and γ +
   * τ dimensions lost and ρ + τ added; each τ weighs as many as there are such spaces.
   */
  Map<Fate, Double> subspace(int lost, int added) {
    if (lost + added <= n - k) {
      return right();
    }
    BigDecimal wrong = BigDecimal.ZERO;
    BigDecimal all = BigDecimal.ZERO;
    for (int rank = 0; rank <= Math.min(lost, added); rank++) {
      int rho = added - rank;
      int gamma = lost - rank;
      BigInteger erasures = gaussians.binomial(m, rho).multiply(gaussians.binomial(n, gamma));
      var spaces = new BigDecimal(erasures.multiply(matrices(m - rho, n - gamma, rank)));
      wrong = wrong.add(spaces.multiply(miscorrection(rho, gamma, rank)));
      all = all.add(spaces);
    }
    return beyond(wrong.divide(all, PRECISION));
  }

  private static Map<Fate, Double> right() {
    return Map.of(Fate.RIGHT, 1.0, Fate.REFUSED, 0.0, Fate.WRONG, 0.0);
  }

  private static Map<Fate, Double> beyond(BigDecimal wrong) {
    double refused = BigDecimal.ONE.subtract(wrong, PRECISION).doubleValue();
    // Only what is impossible has the chance 0.
    double chance = wrong.signum() == 0 ? 0 : Math.max(Double.MIN_VALUE, wrong.doubleValue());
    return Map.of(Fate.RIGHT, 0.0, Fate.REFUSED, refused, Fate.WRONG, chance);
  }

  /** For a rank beyond the radius: the share of its errors that lie near some codeword. */
  private BigDecimal miscorrection(int rho, int gamma, int rank) {
    int redundancy = n - k - rho - gamma;
    if (redundancy < 0 || rank + redundancy / 2 <= redundancy) {
      return BigDecimal.ZERO;
    }
    int rows = m - rho;
    int columns = n - gamma;
    List<BigInteger> moments = moments(rho, gamma);
    BigInteger near = sum(rank, j -> weight(rows, columns, rank, j).multiply(moments.get(j)));
    BigInteger all = matrices(rows, columns, rank).multiply(gaussians.binomial(m, rho));
    return new BigDecimal(near)
        .divide(new BigDecimal(gaussians.timesPower(all, rows * columns - m * k)), PRECISION);
  }

  /**
   * Returns Σ_i B_i·L(i)·[columns − i, j] for each j. Here B_i is [m, ρ] times the expected number
   * of dual codewords of rank i within the block, and L is the Fourier transform of a ball.
   */
  private List<BigInteger> moments(int rho, int gamma) {
    List<Integer> erasures = List.of(rho, gamma);
    known.keySet().retainAll(List.of(erasures));
    return known.computeIfAbsent(
        erasures,
        unused -> {
          int columns = n - gamma;
          int radius = (n - k - rho - gamma) / 2;
          List<BigInteger> ball =
              table(radius, j -> sum(radius, s -> weight(m - rho, columns, s, j)));
          List<BigInteger> terms =
              table(
                  columns,
                  i ->
                      sum(radius, j -> ball.get(j).multiply(gaussians.binomial(columns - i, j)))
                          .multiply(dualWords(columns, i))
                          .multiply(gaussians.binomial(m - i, rho)));
          return table(
              columns,
              j ->
                  sum(columns - j, i -> terms.get(i).multiply(gaussians.binomial(columns - i, j))));
        });
  }

  /** Returns the number of words of a rank in a code of the greatest distance, which is k + 1. */
  private BigInteger dualWords(int length, int rank) {
    if (rank == 0) {
      return BigInteger.ONE;
    }
    IntFunction<BigInteger> term =
        j -> {
          BigInteger subspaces = gaussians.timesMoebius(gaussians.binomial(rank, j), j);
          return gaussians.timesPower(subspaces, m * (rank - k - j)).subtract(subspaces);
        };
    return sum(rank - k - 1, term).multiply(gaussians.binomial(length, rank));
  }

  /** The q-Krawtchouk polynomial P_rank(i) is the sum over j of this times [columns − i, j]. */
  private BigInteger weight(int rows, int columns, int rank, int j) {
    if (j > rank) {
      return BigInteger.ZERO;
    }
    BigInteger subspaces = gaussians.binomial(columns - j, columns - rank);
    return gaussians.timesMoebius(gaussians.timesPower(subspaces, j * rows), rank - j);
  }

  /** Returns P_rank(0), which is the number of matrices of a shape and a rank. */
  private BigInteger matrices(int rows, int columns, int rank) {
    return sum(rank, j -> weight(rows, columns, rank, j).multiply(gaussians.binomial(columns, j)));
  }

  private static BigInteger sum(int last, IntFunction<BigInteger> term) {
    return IntStream.rangeClosed(0, last).mapToObj(term).reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static List<BigInteger> table(int last, IntFunction<BigInteger> entry) {
    return IntStream.rangeClosed(0, last).mapToObj(entry).toList();
  }
}
