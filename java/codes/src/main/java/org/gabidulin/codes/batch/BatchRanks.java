package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.rank.WordRanks;

/**
 * Finds the ranks over GF(q) of batches of packed words, under the rules of {@link BatchCoder}. It
 * needs no code and no engine. Immutable.
 */
public final class BatchRanks {
  private final int n;
  private final Layout layout;
  private final WordRanks metric;

  private BatchRanks(FiniteField field, int n) {
    this.n = n;
    layout = Layout.ofWords(field, n);
    metric = new WordRanks(field);
  }

  /**
   * Returns the ranks of words of n entries.
   *
   * @throws IllegalArgumentException unless n is from 1 to 1,024
   */
  public static BatchRanks of(FiniteField field, int n) {
    return new BatchRanks(field, n);
  }

  /**
   * Returns the rank of each word that remains in a buffer.
   *
   * @throws IllegalArgumentException if a word is partial or has an entry outside the field
   */
  public int[] ranks(ByteBuffer words) {
    return metric.ranks(words, n, layout.count(words));
  }
}
