package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.rank.BinaryErrors;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.jspecify.annotations.Nullable;

/**
 * Damages batches of packed words, under the rules of {@link BatchCoder}. It needs no code and no
 * engine, so a seed gives the same errors on every machine, however the words are cut into batches.
 * Immutable.
 */
public final class BatchErrors {
  private final FiniteField field;
  private final int n;
  private final Layout layout;
  private final WordRanks metric;
  private final @Nullable BinaryErrors binary;

  private BatchErrors(FiniteField field, int n) {
    this.field = field;
    this.n = n;
    layout = Layout.ofWords(field, n);
    metric = new WordRanks(field);
    boolean overBits = field.characteristic() == 2 && field.degree() == field.primeDegree();
    binary = overBits ? new BinaryErrors(field, n) : null;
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
    if (binary != null) {
      binary.add(words, count, rank, random);
      return count;
    }
    for (int i = 0; i < count; i++) {
      List<Element> error = metric.randomError(n, rank, random);
      List<Element> word = PackedWords.item(field, words, i, n);
      PackedWords.putItem(field, Matrices.add(field, word, error), words, i);
    }
    return count;
  }
}
