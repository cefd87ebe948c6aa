package org.gabidulin.codes.batch;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.rank.BinaryErrors;
import org.gabidulin.codes.internal.rank.WordRanks;

/**
 * Damages batches of packed words, under the rules of {@link BatchCoder}. It needs no code. A seed
 * gives the same errors on every machine, however the words are cut into batches.
 */
public final class BatchErrors {
  private interface Sampler {
    void add(ByteBuffer words, int count, int rank, RandomGenerator random);
  }

  private final FiniteField field;
  private final int n;
  private final Layout layout;
  private final Sampler sampler;

  private BatchErrors(FiniteField field, int n) {
    this.field = field;
    this.n = n;
    layout = Layout.ofWords(field, n);
    sampler =
        field.q().equals(BigInteger.TWO)
            ? new BinaryErrors(field, n)::add
            : new ProductErrors(field, n)::add;
  }

  /**
   * Returns the errors of words of n entries.
   *
   * @throws IllegalArgumentException unless n is from 1 to 1,024
   */
  public static BatchErrors of(FiniteField field, int n) {
    return new BatchErrors(field, n);
  }

  /**
   * Adds an error to each word that remains in a buffer, and returns how many there were. Each
   * error is uniform among those of exactly the given rank.
   *
   * @throws IllegalArgumentException if a word is partial or has an entry outside the field, the
   *     buffer is read-only, or the rank is not from 0 to the lesser of m and n
   */
  public int add(ByteBuffer words, int rank, RandomGenerator random) {
    WordRanks.requireRank(field, n, rank);
    int count = layout.count(words);
    layout.room(words, count);
    sampler.add(words, count, rank, random);
    return count;
  }
}
