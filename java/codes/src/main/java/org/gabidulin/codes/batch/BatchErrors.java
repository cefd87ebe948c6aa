package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.rank.BinaryErrors;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.jspecify.annotations.Nullable;

/**
 * Damages batches of packed words, under the rules of {@link BatchCoder}. It needs no code. A seed
 * gives the same errors on every machine, however the words are cut into batches.
 */
public final class BatchErrors {
  private static final int PIECE_BYTES = 1 << 15;

  private final FiniteField field;
  private final BatchRanks ranks;
  private final int n;
  private final Layout layout;
  private final WordRanks metric;
  private final @Nullable BinaryErrors binary;

  private BatchErrors(FiniteField field, int n) {
    this.field = field;
    this.n = n;
    layout = Layout.ofWords(field, n);
    ranks = BatchRanks.of(field, n);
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
    RandomGenerator source = random;
    for (int done = 0, vain = 0; done < count; ) {
      source = Draws.sound(source, vain);
      int some = Math.min(count - done, 1 + PIECE_BYTES / layout.bytes());
      int kept = addProducts(words, done, some, rank, source);
      done += kept;
      vain = kept == 0 ? vain + 1 : 0;
    }
    return count;
  }

  /**
   * Draws some products, adds those that have the rank to the next words, and returns their number.
   * None is drawn that a word might not need, so these are the errors that come one by one.
   */
  private int addProducts(
      ByteBuffer words, int first, int count, int rank, RandomGenerator random) {
    int size = layout.bytes();
    byte[] errors = new byte[count * size];
    ByteBuffer products = ByteBuffer.wrap(errors);
    for (int i = 0; i < count; i++) {
      PackedWords.putItem(field, metric.randomProduct(n, rank, random), products, i);
    }
    int[] found = ranks.ranks(products);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (found[i] == rank) {
        System.arraycopy(errors, i * size, errors, kept++ * size, size);
      }
    }
    byte[] piece = new byte[kept * size];
    words.get(words.position() + first * size, piece);
    PackedWords.add(field, piece, errors, piece.length);
    words.put(words.position() + first * size, piece);
    return kept;
  }
}
