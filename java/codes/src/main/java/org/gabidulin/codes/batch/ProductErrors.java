package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.rank.WordRanks;

/**
 * Uniform errors of a rank for q > 2: random products, of which those of a lower rank are dropped.
 */
final class ProductErrors {
  private static final int PIECE_BYTES = 1 << 15;

  private final FiniteField field;
  private final int n;
  private final int size;
  private final BatchRanks ranks;
  private final WordRanks metric;

  ProductErrors(FiniteField field, int n) {
    this.field = field;
    this.n = n;
    size = n * field.elementBytes();
    ranks = BatchRanks.of(field, n);
    metric = new WordRanks(field);
  }

  /** Adds an error to each of {@code count} words, from the buffer's position on. */
  void add(ByteBuffer words, int count, int rank, RandomGenerator random) {
    RandomGenerator source = random;
    for (int done = 0, vain = 0; done < count; ) {
      source = Draws.sound(source, vain);
      int some = Math.min(count - done, 1 + PIECE_BYTES / size);
      int kept = addProducts(words, done, some, rank, source);
      done += kept;
      vain = kept == 0 ? vain + 1 : 0;
    }
  }

  /**
   * Draws some products, adds those that have the rank to the next words, and returns their number.
   * None is drawn that a word might not need, so these are the errors that come one by one.
   */
  private int addProducts(
      ByteBuffer words, int first, int count, int rank, RandomGenerator random) {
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
