package org.gabidulin.codes;

import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Field;

/**
 * A code of any family. A message and a word are lists, whose entries are elements of the code's
 * field or tuples of them. Codes are immutable and safe to share. A call throws {@link
 * IllegalArgumentException} if its message or word does not fit the code.
 *
 * @param <M> the type of a message's entries
 * @param <W> the type of a word's entries
 */
public interface Code<M, W> {
  /** Returns the field. */
  Field<?> field();

  /** Returns the length: the entries of a codeword, or of each if several are interleaved. */
  int n();

  /** Returns the dimension: the entries of a message, or of each if several are interleaved. */
  int k();

  /** Returns the highest rank of error that is always corrected. */
  int radius();

  /** Returns the codeword of a message. */
  List<W> encode(List<M> message);

  /** Returns the rank of a word of any length: the dimension of its entries' span. */
  int rank(List<W> word);

  /** Returns a random message, which is uniform if the field is finite. */
  List<M> randomMessage(RandomGenerator random);

  /** Returns a word with a random error of exactly the given rank added. */
  List<W> damage(List<W> word, int rank, RandomGenerator random);
}
