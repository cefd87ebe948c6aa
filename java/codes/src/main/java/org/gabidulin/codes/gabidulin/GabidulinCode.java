package org.gabidulin.codes.gabidulin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.gabidulin.codes.internal.reference.CodeMatrices;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.interpolation.Step;
import org.jspecify.annotations.Nullable;

/**
 * A Gabidulin code over a finite field. A message stands for a skew polynomial f of degree below k,
 * and its codeword is f's values at n points that are independent over GF(q). Codes are immutable
 * and safe to share. For many words at once, {@link org.gabidulin.codes.batch.BatchDecoder} is far
 * faster.
 */
public final class GabidulinCode
    implements Code<Element, Element>, Decoder<Element, DecodeResult<Element>> {
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private volatile @Nullable WordCoder coder;
  private volatile @Nullable WordRanks metric;

  private GabidulinCode(FiniteField field, List<Element> points, int k, int s, boolean systematic) {
    this.field = field;
    this.model = new ReferenceModel<>(SkewRing.of(field, s), points, k, systematic);
  }

  /**
   * Returns the code with the points 1, α, …, α^(n−1), whose messages are f's coefficients.
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n ≤ m
   */
  public static GabidulinCode of(FiniteField field, int n, int k) {
    Checks.sizes(field.degree(), n, k);
    var points = new Element[n];
    points[0] = field.one();
    for (int i = 1; i < n; i++) {
      points[i] = field.multiply(field.alpha(), points[i - 1]);
    }
    return new GabidulinCode(field, List.of(points), k, 1, false);
  }

  /**
   * Returns the code with the given n points, whose messages are f's coefficients.
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n and the points are independent over GF(q)
   */
  public static GabidulinCode of(FiniteField field, List<Element> points, int k) {
    List<Element> copy = List.copyOf(points);
    Checks.sizes(field.degree(), copy.size(), k);
    Checks.elements("the points", copy, copy.size(), field);
    int rank = Subfield.of(field).rank(copy);
    if (rank < copy.size()) {
      throw new IllegalArgumentException(
          "the points are dependent over GF(%s): there are %s, but their rank is %s"
              .formatted(field.q(), copy.size(), rank));
    }
    return new GabidulinCode(field, copy, k, 1, false);
  }

  /**
   * Returns this code with σ(a) = a^(q^s); the ordinary code has s = 1.
   *
   * @throws IllegalArgumentException unless gcd(s, m) = 1
   */
  public GabidulinCode withS(int s) {
    return new GabidulinCode(field, points(), k(), s, isSystematic());
  }

  /** Returns this code with a message being its codeword's first k entries, or f's coefficients. */
  public GabidulinCode withSystematic(boolean systematic) {
    return new GabidulinCode(field, points(), k(), s(), systematic);
  }

  /**
   * Returns this code without some positions, counted from 0. Its messages stand for the same
   * polynomials; if it is systematic, they are the first k entries that are left.
   *
   * @throws IllegalArgumentException if a position is outside the word, or fewer than k are left
   */
  public GabidulinCode punctured(Collection<Integer> positions) {
    Checks.positions("a punctured position", positions, n());
    List<Element> left = UniqueDecoding.without(positions, points());
    if (left.size() < k()) {
      throw new IllegalArgumentException(
          "puncturing leaves %s positions, but k is %s".formatted(left.size(), k()));
    }
    return new GabidulinCode(field, left, k(), s(), isSystematic());
  }

  /** Returns the field. */
  @Override
  public FiniteField field() {
    return field;
  }

  /** Returns the evaluation points. */
  public List<Element> points() {
    return model.points();
  }

  /** Returns the length. */
  @Override
  public int n() {
    return points().size();
  }

  /** Returns the dimension. */
  @Override
  public int k() {
    return model.k();
  }

  /** Returns the s of σ(a) = a^(q^s). */
  public int s() {
    return model.ring().s();
  }

  /** Returns whether a message is its codeword's first k entries. */
  public boolean isSystematic() {
    return model.systematic();
  }

  /** Returns the minimum rank distance, n − k + 1. */
  public int distance() {
    return n() - k() + 1;
  }

  /** Returns the highest rank of error that is always corrected, ⌊(n − k)/2⌋. */
  @Override
  public int radius() {
    return (n() - k()) / 2;
  }

  /**
   * Returns the codeword of a message.
   *
   * @throws IllegalArgumentException unless the message is k elements of the field
   */
  @Override
  public List<Element> encode(List<Element> message) {
    Checks.elements("the message", message, k(), field);
    return coder().encode(message);
  }

  /**
   * Finds the codeword within the radius of a word, if there is one, on the fastest engine.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  @Override
  public DecodeResult<Element> decode(List<Element> received) {
    Checks.elements("the word", received, n(), field);
    return coder().decode(received);
  }

  /** As {@link #decode(List)}, on the reference engine, showing every Γ/Δ step to an observer. */
  public DecodeResult<Element> decode(List<Element> received, Consumer<Step<Element>> observer) {
    Checks.elements("the word", received, n(), field);
    return WordCoder.decode(model, received, observer);
  }

  @Override
  public int rank(List<Element> word) {
    return metric().rank(word);
  }

  @Override
  public List<Element> randomMessage(RandomGenerator random) {
    return Stream.generate(() -> field.random(random)).limit(k()).toList();
  }

  @Override
  public List<Element> damage(List<Element> word, int rank, RandomGenerator random) {
    Checks.elements("the word", word, n(), field);
    return Matrices.add(field, word, metric().randomError(n(), rank, random));
  }

  /** Returns the k × n matrix whose row i is the codeword of the message with a 1 at i alone. */
  public List<List<Element>> generatorMatrix() {
    return new CodeMatrices<>(model).generator();
  }

  /**
   * Returns the (n − k) × n matrix whose product with a word is zero exactly for codewords. Its
   * last n − k columns are the identity.
   */
  public List<List<Element>> parityCheckMatrix() {
    return new CodeMatrices<>(model).parityCheck();
  }

  /**
   * Returns the code of the words whose inner product with every codeword is zero. It has the
   * dimension n − k and the same σ, and is systematic if this one is. Its last point is 1.
   *
   * @throws IllegalArgumentException if k = n, where the dual holds only zero
   */
  public GabidulinCode dual() {
    if (k() == n()) {
      throw new IllegalArgumentException("the dual of a code with k = n holds only the zero word");
    }
    // Its points are orthogonal to σ^i of ours, for every i from k − n + 1 to k − 1.
    List<Element> lowest =
        points().stream().map(a -> model.ring().sigma(a, k() - n() + 1)).toList();
    var checked = new GabidulinCode(field, lowest, n() - 1, s(), false);
    return new GabidulinCode(
        field, checked.parityCheckMatrix().get(0), n() - k(), s(), isSystematic());
  }

  /**
   * Returns the number of codewords of each rank from 0 to n. Every code of this size and distance
   * has the same numbers, twisted ones included.
   */
  public List<BigInteger> weightDistribution() {
    return RankWeights.of(field, n(), k());
  }

  /**
   * Returns the chance that a uniformly random word decodes, to 34 digits. That is how often noise
   * is taken for a codeword, and about how often an error far beyond the radius is miscorrected.
   */
  public BigDecimal miscorrection() {
    BigInteger ball = BigInteger.ZERO;
    for (int rank = 0; rank <= radius(); rank++) {
      ball = ball.add(RankErrors.count(field, n(), rank));
    }
    return new BigDecimal(ball)
        .divide(new BigDecimal(field.order().pow(n() - k())), MathContext.DECIMAL128);
  }

  private WordRanks metric() {
    WordRanks known = metric;
    if (known == null) {
      known = new WordRanks(field);
      metric = known;
    }
    return known;
  }

  /** Threads that race here each open a coder; all but one are soon collected. */
  private WordCoder coder() {
    WordCoder known = coder;
    if (known == null) {
      known = new WordCoder(new PlainCode(field, points(), k(), s(), isSystematic()));
      coder = known;
    }
    return known;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GabidulinCode code
        && field.equals(code.field)
        && points().equals(code.points())
        && k() == code.k()
        && s() == code.s()
        && isSystematic() == code.isSystematic();
  }

  @Override
  public int hashCode() {
    return Objects.hash(field, points(), k(), s(), isSystematic());
  }

  @Override
  public String toString() {
    return "%s(n = %s, k = %s%s) over %s"
        .formatted(
            isSystematic() ? "systematic " : "", n(), k(), s() == 1 ? "" : ", s = " + s(), field);
  }
}
