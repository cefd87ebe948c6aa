package org.gabidulin.codes.gabidulin;

import java.math.BigInteger;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.rank.WordRanks;

/** The words of a given rank: how many there are, and a random one. */
public final class RankErrors {
  private RankErrors() {}

  /**
   * Returns a word of n entries, uniform among those of exactly the given rank.
   *
   * @throws IllegalArgumentException unless the rank is from 0 to the lesser of m and n
   */
  public static List<Element> random(FiniteField field, int n, int rank, RandomGenerator random) {
    return new WordRanks(field).randomError(n, rank, random);
  }

  /**
   * Returns the number of words of n entries and exactly the given rank.
   *
   * @throws IllegalArgumentException unless the rank is from 0 to the lesser of m and n
   */
  public static BigInteger count(FiniteField field, int n, int rank) {
    WordRanks.requireRank(field, n, rank);
    BigInteger q = field.q();
    BigInteger count = BigInteger.ONE;
    for (int i = 0; i < rank; i++) {
      count =
          count
              .multiply(field.order().subtract(q.pow(i)))
              .multiply(q.pow(n - i).subtract(BigInteger.ONE))
              .divide(q.pow(i + 1).subtract(BigInteger.ONE));
    }
    return count;
  }
}
