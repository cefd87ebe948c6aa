package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.codes.internal.PackedWords;

/**
 * The rank metric of one field. For q = 2^e it works over GF(2), on the e multiples of each entry
 * by a basis of GF(q). In odd characteristic it is the reference model. Immutable.
 */
public final class WordRanks {
  private static final int PIECE_BYTES = 1 << 13;

  private final FiniteField field;
  private final Subfield subfield;

  /** Finds the field's subfield. */
  public WordRanks(FiniteField field) {
    this.field = field;
    subfield = Subfield.of(field);
  }

  /** Requires a rank that a word of n entries can have. */
  public static void requireRank(FiniteField field, int n, int rank) {
    int most = Math.min(n, field.degree());
    if (rank < 0 || rank > most) {
      throw new IllegalArgumentException(
          "the rank must be from 0 to %s, but is %s".formatted(most, rank));
    }
  }

  /** As {@link Subfield#rank}. */
  public int rank(List<Element> word) {
    if (field.characteristic() != 2) {
      return subfield.rank(word);
    }
    List<Element> multiples = multiples(word);
    var slots = new Slots(field, multiples.size());
    return slots.rank(packed(multiples), 0, slots.zero()) / subfield.basis().size();
  }

  /** Returns the ranks of {@code count} packed words, from the buffer's position on. */
  public int[] ranks(ByteBuffer words, int n, int count) {
    int[] ranks = new int[count];
    if (field.characteristic() != 2 || subfield.basis().size() > 1) {
      for (int i = 0; i < count; i++) {
        ranks[i] = rank(PackedWords.item(field, words, i, n));
      }
      return ranks;
    }
    var slots = new Slots(field, n);
    int wordBytes = n * field.elementBytes();
    int most = Math.min(count, 1 + PIECE_BYTES / wordBytes);
    ByteBuffer piece = Slots.buffer(wordBytes, most);
    long[] word = slots.zero();
    for (int first = 0; first < count; first += most) {
      int some = Math.min(most, count - first);
      piece.put(0, words, words.position() + first * wordBytes, some * wordBytes);
      for (int i = 0; i < some; i++) {
        ranks[first + i] = slots.rank(piece, i * wordBytes, word);
      }
    }
    return ranks;
  }

  private List<Element> multiples(List<Element> word) {
    List<Element> scalars = subfield.basis();
    if (scalars.size() == 1) {
      return word;
    }
    var multiples = new ArrayList<Element>(word.size() * scalars.size());
    for (Element entry : word) {
      if (!field.contains(entry)) {
        throw new IllegalArgumentException(entry + " is not an element of " + field);
      }
      scalars.forEach(scalar -> multiples.add(field.multiply(scalar, entry)));
    }
    return multiples;
  }

  private ByteBuffer packed(List<Element> word) {
    ByteBuffer buffer = Slots.buffer(field.elementBytes(), word.size());
    PackedWords.pack(field, word, buffer, 0);
    return buffer;
  }

  /**
   * Returns a word that is uniform among those of a rank. Every such word is the product of equally
   * many pairs of values and locations. Stored simulations depend on the order of the draws.
   */
  public List<Element> randomError(int n, int rank, RandomGenerator random) {
    requireRank(field, n, rank);
    var draws = new Draws(random);
    if (field.characteristic() != 2) {
      return draws.until(
          source -> combinations(values(rank, source), n, source), word -> rank(word) == rank);
    }
    var slots = new Slots(field, n);
    ByteBuffer packed =
        draws.until(
            source -> binaryCombinations(multiples(values(rank, source)), slots, source),
            word ->
                rank
                    == (subfield.basis().size() == 1
                        ? slots.rank(word, 0, slots.zero())
                        : rank(PackedWords.unpack(field, word, 0, n))));
    return PackedWords.unpack(field, packed, 0, n);
  }

  private List<Element> values(int count, RandomGenerator random) {
    var values = new ArrayList<Element>(count);
    while (values.size() < count) {
      values.add(field.random(random));
    }
    return values;
  }

  private List<Element> combinations(List<Element> values, int n, RandomGenerator random) {
    return Stream.generate(
            () -> Stream.generate(() -> subfield.random(random)).limit(values.size()).toList())
        .limit(n)
        .map(scalars -> Matrices.dot(field, scalars, values))
        .toList();
  }

  /** As {@link #combinations}: a scalar's coordinates are the low digits of a random element. */
  private ByteBuffer binaryCombinations(
      List<Element> multiples, Slots slots, RandomGenerator random) {
    int size = field.elementBytes();
    int e = subfield.basis().size();
    ByteBuffer terms = packed(multiples);
    ByteBuffer word = Slots.buffer(size, slots.n);
    long[] chosen = new long[multiples.size()];
    for (int entry = 0; entry < slots.n; entry++) {
      for (int i = 0; i < chosen.length; ) {
        Element digits = field.random(random);
        for (int digit = 0; digit < e; digit++) {
          chosen[i++] = -digits.digit(digit);
        }
      }
      // The last limb spills over the next entry, which is written afterwards.
      for (int at = 0; at < size; at += Long.BYTES) {
        long sum = 0;
        for (int i = 0; i < chosen.length; i++) {
          sum ^= chosen[i] & terms.getLong(i * size + at);
        }
        word.putLong(entry * size + at, sum);
      }
    }
    return word;
  }
}
