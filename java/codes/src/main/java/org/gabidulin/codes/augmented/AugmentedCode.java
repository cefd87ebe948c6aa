package org.gabidulin.codes.augmented;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.linear.span.Span;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.family.PairCoder;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.interpolation.Step;

/**
 * A Gabidulin code of n′ points whose codewords are filled up with zeros to a length n, which may
 * exceed m. The tail of a received word is pure error, so it gives known values: with t the rank of
 * the whole error and ε that of its tail, a word decodes exactly when 2t − ε ≤ n′ − k.
 *
 * <p>An <em>extended</em> code has n points that may be dependent. Combining its positions over
 * GF(q) makes it an augmented code, with n′ the points' rank, and changes no error's rank. Codes
 * are immutable and safe to share.
 */
public final class AugmentedCode
    implements Code<Element, Element>, Decoder<Element, DecodeResult<Element>> {
  private static final int MOST_ENTRIES = 1024;

  private final GabidulinCode base;
  private final ReferenceModel<Element> model;
  private final int n;
  private final PairCoder coder;

  /** The last of the points is not zero, and the base has those that are independent. */
  private AugmentedCode(GabidulinCode base, List<Element> points, int n) {
    var head = new PlainCode(base.field(), points, base.k(), base.s(), base.isSystematic());
    this.base = base;
    this.model = head.model();
    this.n = n;
    this.coder = PairCoder.augmented(head, n - head.n(), head.n() > base.n());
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
    return new AugmentedCode(base, base.points(), n);
  }

  /**
   * Returns the code whose codewords are the values at any points.
   *
   * @throws IllegalArgumentException unless there are at most 1024, and their rank is at least k
   */
  public static AugmentedCode extended(FiniteField field, List<Element> points, int k) {
    if (points.size() > MOST_ENTRIES) {
      throw new IllegalArgumentException(
          "there may be %s points, but there are %s".formatted(MOST_ENTRIES, points.size()));
    }
    Checks.elements("the points", points, points.size(), field);
    var span = new Span(field, Subfield.of(field).basis());
    List<Element> independent = points.stream().filter(x -> span.add(List.of(x))).toList();
    if (k < 1 || k > independent.size()) {
      throw new IllegalArgumentException(
          "k must be from 1 to the points' rank, %s, but is %s".formatted(independent.size(), k));
    }
    int head = points.size();
    while (field.isZero(points.get(head - 1))) {
      head--;
    }
    return new AugmentedCode(
        GabidulinCode.of(field, independent, k),
        List.copyOf(points.subList(0, head)),
        points.size());
  }

  /** As {@link GabidulinCode#withS}. */
  public AugmentedCode withS(int s) {
    return new AugmentedCode(base.withS(s), points(), n);
  }

  /**
   * As {@link GabidulinCode#withSystematic}.
   *
   * @throws IllegalArgumentException if the first k points are dependent
   */
  public AugmentedCode withSystematic(boolean systematic) {
    if (systematic && !points().subList(0, k()).equals(base.points().subList(0, k()))) {
      throw new IllegalArgumentException(
          "systematic messages and syndromes need the first k = %s points to be independent"
              .formatted(k()));
    }
    return new AugmentedCode(base.withSystematic(systematic), points(), n);
  }

  /** Returns the points before the tail of zeros. */
  public List<Element> points() {
    return model.points();
  }

  /** Returns whether those points are dependent. */
  public boolean isExtended() {
    return points().size() > base.n();
  }

  /** Returns the code of the n′ points that do not depend on those before them. */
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

  /**
   * Returns the exact share of the errors of a rank that are not corrected, to 30 digits.
   *
   * @throws IllegalArgumentException unless the rank is from 0 to the lesser of m and n
   */
  public BigDecimal failureRate(int rank) {
    WordRanks.requireRank(field(), n, rank);
    return new TailRanks(new BigDecimal(field().q()), base.n(), n - base.n())
        .lacksMoreThan(base.n() - k() - rank, rank);
  }

  @Override
  public List<Element> encode(List<Element> message) {
    Checks.elements("the message", message, k(), field());
    var codeword = new ArrayList<>(isExtended() ? model.encode(message) : base.encode(message));
    codeword.addAll(Collections.nCopies(n - points().size(), field().zero()));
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
    received
        .subList(points().size(), n)
        .forEach(entry -> pairs.add(List.of(field().zero(), entry)));
    pairs.addAll(UniqueDecoding.pairs(points(), received));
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
    return other instanceof AugmentedCode code
        && base.equals(code.base)
        && points().equals(code.points())
        && n == code.n;
  }

  @Override
  public int hashCode() {
    return Objects.hash(base, n);
  }

  @Override
  public String toString() {
    return "%s, %s to n = %s".formatted(base, isExtended() ? "extended" : "augmented", n);
  }
}
