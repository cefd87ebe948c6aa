package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.codes.internal.PackedWords;
import org.jspecify.annotations.Nullable;

/**
 * The rank metric of one field. For q = 2^e it works over GF(2), on the e multiples of an entry by
 * a basis of GF(q). In odd characteristic it is the reference model. Immutable.
 */
public final class WordRanks {
  private final FiniteField field;
  private final Subfield subfield;
  private final @Nullable NarrowRanks narrow;

  /** Finds the field's subfield. */
  public WordRanks(FiniteField field) {
    this.field = field;
    subfield = Subfield.of(field);
    boolean fits = field instanceof BinaryField binary && binary.limbs() == 1;
    narrow = fits && subfield.basis().size() == 1 ? new NarrowRanks(field.elementBytes()) : null;
  }

  /** Requires a rank that a word of n entries can have. */
  public static void requireRank(FiniteField field, int n, int rank) {
    int most = Math.min(n, field.degree());
    if (rank < 0 || rank > most) {
      throw new IllegalArgumentException(
          "the rank must be from 0 to %s, but is %s".formatted(most, rank));
    }
  }

  /** The rank of an item of a batch, whose entries are known to lie in the field. */
  public int rank(ByteBuffer words, int item, int n) {
    return narrow == null
        ? rank(PackedWords.item(field, words, item, n))
        : narrow.rank(words, words.position() + item * n * field.elementBytes(), n);
  }

  /** As {@link Subfield#rank}. */
  public int rank(List<Element> word) {
    if (narrow != null) {
      ByteBuffer packed = ByteBuffer.allocate(word.size() * field.elementBytes());
      PackedWords.pack(field, word, packed, 0);
      return narrow.rank(packed, 0, word.size());
    }
    if (!(field instanceof BinaryField binary)) {
      return subfield.rank(word);
    }
    return span(binary, word, entry -> {}).dimension() / subfield.basis().size();
  }

  /**
   * Returns a basis of a word's span that depends on that span alone: the least independent
   * elements of its reduced echelon basis over GF(p).
   */
  public List<Element> support(List<Element> word) {
    if (!(field instanceof BinaryField binary)) {
      return Supports.basis(field, subfield.basis(), word);
    }
    BitSpan span = span(binary, word, entry -> {});
    var reduced = new Element[span.dimension()];
    long[] row = new long[binary.limbs()];
    for (int i = 0; i < reduced.length; i++) {
      span.get(i, row);
      reduced[i] = binary.element(row);
    }
    Arrays.sort(reduced);
    if (subfield.basis().size() == 1) {
      return List.of(reduced);
    }
    var independent = new ArrayList<Element>();
    span(binary, Arrays.asList(reduced), independent::add);
    return List.copyOf(independent);
  }

  /** Returns the span of the entries' multiples, and shows each entry that is new to it. */
  private BitSpan span(BinaryField binary, List<Element> word, Consumer<Element> independent) {
    List<Element> scalars = subfield.basis();
    var span = new BitSpan(Math.min(word.size(), field.degree()) * scalars.size(), binary.limbs());
    long[] row = new long[binary.limbs()];
    for (Element entry : word) {
      if (!field.contains(entry)) {
        throw new IllegalArgumentException(entry + " is not an element of " + field);
      }
      if (span.add(limbs(binary, entry, row))) {
        independent.accept(entry);
        for (int i = 1; i < scalars.size(); i++) {
          span.add(limbs(binary, field.multiply(scalars.get(i), entry), row));
        }
      }
    }
    return span;
  }

  private static long[] limbs(BinaryField field, Element a, long[] to) {
    for (int l = 0; l < field.limbs(); l++) {
      to[l] = field.limb(a, l);
    }
    return to;
  }

  /** Returns a word that is uniform among those of a rank: the first product that has it. */
  public List<Element> randomError(int n, int rank, RandomGenerator random) {
    requireRank(field, n, rank);
    return new Draws(random)
        .until(source -> randomProduct(n, rank, source), word -> rank(word) == rank);
  }

  /**
   * Returns the product of so many random values and locations. Every word of that rank is the
   * product of equally many. Stored simulations depend on the order of the draws.
   */
  public List<Element> randomProduct(int n, int terms, RandomGenerator random) {
    List<Element> values = values(terms, random);
    return field instanceof BinaryField binary
        ? binaryCombinations(binary, values, n, random)
        : combinations(values, n, random);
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
  private List<Element> binaryCombinations(
      BinaryField field, List<Element> values, int n, RandomGenerator random) {
    List<Element> scalars = subfield.basis();
    int e = scalars.size();
    long[] chosen = new long[values.size() * e];
    long[] sum = new long[field.limbs()];
    long[] multiples = new long[sum.length * chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      Element multiple = field.multiply(scalars.get(i % e), values.get(i / e));
      for (int l = 0; l < sum.length; l++) {
        multiples[l * chosen.length + i] = field.limb(multiple, l);
      }
    }
    var word = new Element[n];
    for (int entry = 0; entry < n; entry++) {
      for (int i = 0; i < chosen.length; ) {
        Element digits = field.random(random);
        chosen[i++] = -digits.digit(0);
        for (int digit = 1; digit < e; digit++) {
          chosen[i++] = -digits.digit(digit);
        }
      }
      for (int l = 0; l < sum.length; l++) {
        long limb = 0;
        for (int i = 0; i < chosen.length; i++) {
          limb ^= multiples[l * chosen.length + i] & chosen[i];
        }
        sum[l] = limb;
      }
      word[entry] = field.element(sum);
    }
    return List.of(word);
  }
}
