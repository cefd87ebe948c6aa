package org.gabidulin.codes.numberfield;

import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.numberfield.Algebraic;
import org.gabidulin.algebra.numberfield.NumberField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.interpolation.Step;

/**
 * A Gabidulin code over a number field with an automorphism θ; ranks are over the field that θ
 * fixes. A message is the k coefficients of a polynomial in θ, and its codeword is that
 * polynomial's values at n independent points. Every result is exact. Codes are immutable and safe
 * to share.
 *
 * <p>A call throws {@link IllegalArgumentException} if it finds the minimal polynomial reducible.
 */
public final class NumberFieldCode
    implements Code<Algebraic, Algebraic>, Decoder<Algebraic, DecodeResult<Algebraic>> {
  /** The coefficients of random elements are integers of at most this size. */
  private static final int RANDOM_BOUND = 9;

  private final NumberField field;
  private final ReferenceModel<Algebraic> model;

  private NumberFieldCode(NumberField field, List<Algebraic> points, int k) {
    this.field = field;
    this.model = new ReferenceModel<>(SkewRing.of(field, 1), points, k, false);
  }

  /**
   * Returns the code with the points 1, x, …, x^(n−1).
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n ≤ m, the order of θ
   */
  public static NumberFieldCode of(NumberField field, int n, int k) {
    Checks.sizes(field.degree(), n, k);
    return new NumberFieldCode(
        field, Stream.iterate(field.one(), a -> field.multiply(field.x(), a)).limit(n).toList(), k);
  }

  /**
   * Returns the code with the given n points.
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n and the points are independent over the fixed
   *     field
   */
  public static NumberFieldCode of(NumberField field, List<Algebraic> points, int k) {
    Checks.sizes(field.degree(), points.size(), k);
    var code = new NumberFieldCode(field, List.copyOf(points), k);
    code.check("the points", points, points.size());
    int rank = code.rank(points);
    if (rank < points.size()) {
      throw new IllegalArgumentException(
          "the points are dependent over the fixed field: there are %s, but their rank is %s"
              .formatted(points.size(), rank));
    }
    return code;
  }

  @Override
  public NumberField field() {
    return field;
  }

  /** Returns the evaluation points. */
  public List<Algebraic> points() {
    return model.points();
  }

  @Override
  public int n() {
    return points().size();
  }

  @Override
  public int k() {
    return model.k();
  }

  /** Returns the highest rank of error that is always corrected, ⌊(n − k)/2⌋. */
  @Override
  public int radius() {
    return (n() - k()) / 2;
  }

  @Override
  public List<Algebraic> encode(List<Algebraic> message) {
    check("the message", message, k());
    return model.encode(message);
  }

  /**
   * Finds the codeword within the radius of a word, if there is one.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  @Override
  public DecodeResult<Algebraic> decode(List<Algebraic> received) {
    return decode(received, step -> {});
  }

  /**
   * As {@link #decode(List)}, showing each of the n Γ/Δ steps to an observer, which may throw to
   * abandon the call.
   */
  public DecodeResult<Algebraic> decode(
      List<Algebraic> received, Consumer<Step<Algebraic>> observer) {
    check("the word", received, n());
    return Models.result(model, model.solve(received, observer));
  }

  /** Returns the degree of the word's annihilator, so that the fixed field is never built. */
  @Override
  public int rank(List<Algebraic> word) {
    check("the word", word, word.size());
    return model.ring().annihilator(word).degree();
  }

  /** Returns a message whose coefficients are integers from −9 to 9. */
  @Override
  public List<Algebraic> randomMessage(RandomGenerator random) {
    return small(k(), random);
  }

  /**
   * Adds an error whose values are like the entries of a {@link #randomMessage}, and whose
   * locations are the traces of such entries.
   */
  @Override
  public List<Algebraic> damage(List<Algebraic> word, int rank, RandomGenerator random) {
    check("the word", word, n());
    if (rank < 0 || rank > n()) {
      throw new IllegalArgumentException(
          "the rank must be from 0 to n = %s, but is %s".formatted(n(), rank));
    }
    List<Algebraic> error =
        new Draws(random).until(source -> product(rank, source), drawn -> rank(drawn) == rank);
    return Matrices.add(field, word, error);
  }

  private List<Algebraic> product(int rank, RandomGenerator random) {
    List<Algebraic> values = small(rank, random);
    return Stream.generate(() -> small(rank, random).stream().map(field::trace).toList())
        .limit(n())
        .map(scalars -> Matrices.dot(field, scalars, values))
        .toList();
  }

  private List<Algebraic> small(int count, RandomGenerator random) {
    return Stream.generate(
            () ->
                random
                    .longs(field.absoluteDegree())
                    .map(x -> Math.floorMod(x, 2 * RANDOM_BOUND + 1L) - RANDOM_BOUND)
                    .toArray())
        .limit(count)
        .map(field::element)
        .toList();
  }

  private void check(String name, List<Algebraic> entries, int length) {
    Checks.length(name, entries, length);
    if (!entries.stream().allMatch(field::contains)) {
      throw new IllegalArgumentException("an entry of %s is not in %s".formatted(name, field));
    }
  }

  @Override
  public String toString() {
    return "(n = %s, k = %s) over %s".formatted(n(), k(), field);
  }
}
