package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private static final int PIECE = 1024;

  private final FiniteField field;
  private final Subfield subfield;

  /** Null in odd characteristic. */
  private final @Nullable SlotRanks overBits;

  /** Finds the field's subfield. */
  public WordRanks(FiniteField field) {
    this.field = field;
    subfield = Subfield.of(field);
    overBits = field instanceof BinaryField ? new SlotRanks(new Slots(field, 1)) : null;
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
    if (overBits == null || subfield.basis().size() > 1) {
      return rank(PackedWords.item(field, words, item, n));
    }
    int start = words.position() + item * n * field.elementBytes();
    return overBits.rank(overBits.slots().read(words, start, n));
  }

  /** As {@link Subfield#rank}. */
  public int rank(List<Element> word) {
    if (overBits == null || !(field instanceof BinaryField binary)) {
      return subfield.rank(word);
    }
    requireElements(word);
    return subfield.basis().size() == 1
        ? overBits.rank(overBits.slots().of(binary, word))
        : independent(binary, word).size();
  }

  /** Returns whether all the packed elements of the field that remain in a buffer lie in GF(q). */
  public boolean lieInSubfield(ByteBuffer elements) {
    int count = elements.remaining() / field.elementBytes();
    if (overBits == null || !(field instanceof BinaryField binary)) {
      return PackedWords.item(field, elements, 0, count).stream().allMatch(subfield::contains);
    }
    long[][] basis = overBits.basis(overBits.slots().of(binary, subfield.basis()));
    boolean inside = true;
    for (int first = 0; first < count && inside; first += PIECE) {
      int start = elements.position() + first * field.elementBytes();
      long[][] piece = overBits.slots().read(elements, start, Math.min(PIECE, count - first));
      inside = overBits.spans(basis, piece);
    }
    return inside;
  }

  /**
   * Returns a basis of a word's span that depends on that span alone: the least independent
   * elements of its reduced echelon basis over GF(p).
   */
  public List<Element> support(List<Element> word) {
    if (overBits == null || !(field instanceof BinaryField binary)) {
      return Supports.basis(field, subfield.basis(), word);
    }
    requireElements(word);
    boolean overTwo = subfield.basis().size() == 1;
    List<Element> spanning = overTwo ? word : multiples(independent(binary, word));
    long[][] basis = overBits.basis(overBits.slots().of(binary, spanning));
    var reduced = new Element[basis[0].length];
    long[] row = new long[basis.length];
    for (int i = 0; i < reduced.length; i++) {
      for (int l = 0; l < row.length; l++) {
        row[l] = basis[l][i];
      }
      reduced[i] = binary.element(row);
    }
    Arrays.sort(reduced);
    return overTwo ? List.of(reduced) : List.copyOf(independent(binary, Arrays.asList(reduced)));
  }

  private void requireElements(List<Element> word) {
    for (Element entry : word) {
      if (!field.contains(entry)) {
        throw new IllegalArgumentException(entry + " is not an element of " + field);
      }
    }
  }

  /** Returns each element times each of the subfield's basis. */
  private List<Element> multiples(List<Element> elements) {
    var multiples = new ArrayList<Element>();
    for (Element element : elements) {
      multiples.add(element);
      for (int i = 1; i < subfield.basis().size(); i++) {
        multiples.add(field.multiply(subfield.basis().get(i), element));
      }
    }
    return multiples;
  }

  /** Returns the entries that are independent over GF(q) of those before them. */
  private List<Element> independent(BinaryField binary, List<Element> word) {
    int e = subfield.basis().size();
    var span = new BitSpan(Math.min(word.size(), field.degree()) * e, binary.limbs());
    long[] row = new long[binary.limbs()];
    var independent = new ArrayList<Element>();
    for (Element entry : word) {
      if (!span.contains(limbs(binary, entry, row))) {
        independent.add(entry);
        multiples(List.of(entry)).forEach(multiple -> span.add(limbs(binary, multiple, row)));
      }
    }
    return independent;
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

  /** Returns so many random elements, in a list that may grow. */
  List<Element> values(int count, RandomGenerator random) {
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

  /**
   * As {@link #combinations}: a scalar's coordinates are the low digits of a random element, which
   * is drawn here as its limbs.
   */
  private List<Element> binaryCombinations(
      BinaryField field, List<Element> values, int n, RandomGenerator random) {
    int e = subfield.basis().size();
    long[] chosen = new long[values.size() * e];
    long[] sum = new long[field.limbs()];
    long[] multiples = new long[sum.length * chosen.length];
    List<Element> scaled = multiples(values);
    for (int i = 0; i < chosen.length; i++) {
      for (int l = 0; l < sum.length; l++) {
        multiples[l * chosen.length + i] = field.limb(scaled.get(i), l);
      }
    }
    var word = new Element[n];
    for (int entry = 0; entry < n; entry++) {
      for (int i = 0; i < chosen.length; ) {
        long low = random.nextLong();
        for (int l = 1; l < sum.length; l++) {
          sum[l] = random.nextLong();
        }
        chosen[i++] = -(low & 1);
        for (int digit = 1; digit < e; digit++) {
          chosen[i++] = -((digit < Long.SIZE ? low : sum[digit / Long.SIZE]) >>> digit & 1);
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
