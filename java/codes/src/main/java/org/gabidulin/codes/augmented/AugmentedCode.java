package org.gabidulin.codes.augmented;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.family.PairCoder;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.interpolation.Step;

/**
 * A Gabidulin code of n′ points whose codewords are filled up with zeros to a length n, which may
 * exceed m. The tail of a received word is pure error, so it gives known values: with t the rank of
 * the whole error and ε that of its tail, a word decodes exactly when 2t − ε ≤ n′ − k. Codes are
 * immutable and safe to share.
 */
public final class AugmentedCode
    implements Code<Element, Element>, Decoder<Element, DecodeResult<Element>> {
  private static final int MOST_ENTRIES = 1024;

  private final GabidulinCode base;
  private final ReferenceModel<Element> model;
  private final int n;
  private final PairCoder coder;

  private AugmentedCode(GabidulinCode base, int n) {
    this.base = base;
    this.model = Models.of(base);
    this.n = n;
    this.coder = PairCoder.augmented(base, n - base.n());
  }

  /**
   * Returns the code whose codewords are those of {@code base}, filled up to n entries.
   *
   * @throws IllegalArgumentException unless n is from the base's length to 1024
   */
  public static AugmentedCode of(GabidulinCode base, int n) {
    if (n < base.n() || n > MOST_ENTRIES) {
      throw new IllegalArgumentException(
          "n must be from the number of points, %s, to %s, but is %s"
              .formatted(base.n(), MOST_ENTRIES, n));
    }
    return new AugmentedCode(base, n);
  }

  /** Returns the code of the entries before the tail. */
  public GabidulinCode base() {
    return base;
  }

  @Override
  public FiniteField field() {
    return base.field();
  }

  /** Returns the whole length, with the tail. */
  @Override
  public int n() {
    return n;
  }

  @Override
  public int k() {
    return base.k();
  }

  /** Returns ⌊(n′ − k)/2⌋, the highest rank that is corrected whatever the error's tail. */
  @Override
  public int radius() {
    return base.radius();
  }

  /** Returns the highest rank that can be corrected, which takes a tail of the highest rank. */
  public int reach() {
    int checks = base.n() - k();
    return Math.min(checks, (checks + n - base.n()) / 2);
  }

  @Override
  public List<Element> encode(List<Element> message) {
    var codeword = new ArrayList<>(base.encode(message));
    codeword.addAll(Collections.nCopies(n - base.n(), field().zero()));
    return List.copyOf(codeword);
  }

  /**
   * Finds the codeword with 2t − ε ≤ n′ − k, if there is one. The result's error rank is t.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  @Override
  public DecodeResult<Element> decode(List<Element> received) {
    Checks.elements("the word", received, n, field());
    return coder.decodeAugmented(received).orElseGet(() -> decode(received, step -> {}));
  }

  /** As {@link #decode(List)}, on the reference engine, showing every Γ/Δ step to an observer. */
  public DecodeResult<Element> decode(List<Element> received, Consumer<Step<Element>> observer) {
    Checks.elements("the word", received, n, field());
    return Models.result(model, UniqueDecoding.solve(model.ring(), pairs(received), k(), observer));
  }

  /** The tail's pairs (0, r_i) come first, where Γ is zero and only b2 changes. */
  private List<List<Element>> pairs(List<Element> received) {
    var pairs = new ArrayList<List<Element>>();
    received.subList(base.n(), n).forEach(entry -> pairs.add(List.of(field().zero(), entry)));
    pairs.addAll(UniqueDecoding.pairs(base.points(), received));
    return pairs;
  }

  @Override
  public int rank(List<Element> word) {
    return base.rank(word);
  }

  @Override
  public List<Element> randomMessage(RandomGenerator random) {
    return base.randomMessage(random);
  }

  @Override
  public List<Element> damage(List<Element> word, int rank, RandomGenerator random) {
    Checks.elements("the word", word, n, field());
    return Matrices.add(field(), word, RankErrors.random(field(), n, rank, random));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof AugmentedCode code && base.equals(code.base) && n == code.n;
  }

  @Override
  public int hashCode() {
    return Objects.hash(base, n);
  }

  @Override
  public String toString() {
    return "%s, augmented to n = %s".formatted(base, n);
  }
}
