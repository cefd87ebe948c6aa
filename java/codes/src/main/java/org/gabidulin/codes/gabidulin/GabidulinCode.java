package org.gabidulin.codes.gabidulin;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.reference.Checks;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.interpolation.Step;
import org.jspecify.annotations.Nullable;

/**
 * A Gabidulin code over a finite field. A message stands for a skew polynomial f of degree below k,
 * and its codeword is f's values at n points that are independent over GF(q). Codes are immutable
 * and safe to share. For many words at once, {@link org.gabidulin.codes.batch.BatchDecoder} is far
 * faster.
 */
public final class GabidulinCode {
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private volatile @Nullable WordCoder coder;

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

  /** Returns the field. */
  public FiniteField field() {
    return field;
  }

  /** Returns the evaluation points. */
  public List<Element> points() {
    return model.points();
  }

  /** Returns the length. */
  public int n() {
    return points().size();
  }

  /** Returns the dimension. */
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
  public int radius() {
    return (n() - k()) / 2;
  }

  /**
   * Returns the codeword of a message.
   *
   * @throws IllegalArgumentException unless the message is k elements of the field
   */
  public List<Element> encode(List<Element> message) {
    Checks.elements("the message", message, k(), field);
    return coder().encode(message);
  }

  /**
   * Finds the codeword within the radius of a word, if there is one, on the fastest engine.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  public DecodeResult<Element> decode(List<Element> received) {
    Checks.elements("the word", received, n(), field);
    return coder().decode(received);
  }

  /** As {@link #decode(List)}, on the reference engine, showing every Γ/Δ step to an observer. */
  public DecodeResult<Element> decode(List<Element> received, Consumer<Step<Element>> observer) {
    Checks.elements("the word", received, n(), field);
    return model.decode(received, observer);
  }

  /** Threads that race here each open a coder; all but one are soon collected. */
  private WordCoder coder() {
    WordCoder known = coder;
    if (known == null) {
      known = new WordCoder(this);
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
