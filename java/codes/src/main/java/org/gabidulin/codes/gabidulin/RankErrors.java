package org.gabidulin.codes.gabidulin;

import java.math.BigInteger;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.internal.Draws;

/** The words of a given rank: how many there are, and a random one. */
public final class RankErrors {
  private RankErrors() {}

  /**
   * Returns a word of n entries, uniform among those of exactly the given rank.
   *
   * @throws IllegalArgumentException unless the rank is from 0 to the lesser of m and n
   */
  public static List<Element> random(FiniteField field, int n, int rank, RandomGenerator random) {
    requireRank(field, n, rank);
    Subfield subfield = Subfield.of(field);
    // Every word of this rank is the product of equally many pairs of values and locations.
    return new Draws(random)
        .until(
            source -> {
              List<Element> values =
                  Stream.generate(() -> field.random(source)).limit(rank).toList();
              return Stream.generate(
                      () -> Stream.generate(() -> subfield.random(source)).limit(rank).toList())
                  .limit(n)
                  .map(scalars -> Matrices.dot(field, scalars, values))
                  .toList();
            },
            word -> subfield.rank(word) == rank);
  }

  /**
   * Returns the number of words of n entries and exactly the given rank.
   *
   * @throws IllegalArgumentException unless the rank is from 0 to the lesser of m and n
   */
  public static BigInteger count(FiniteField field, int n, int rank) {
    requireRank(field, n, rank);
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

  private static void requireRank(FiniteField field, int n, int rank) {
    int most = Math.min(n, field.degree());
    if (rank < 0 || rank > most) {
      throw new IllegalArgumentException(
          "the rank must be from 0 to %s, but is %s".formatted(most, rank));
    }
  }
}
