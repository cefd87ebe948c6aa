package org.gabidulin.codes.cyclotomic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.integer.Automorphisms;
import org.gabidulin.algebra.integer.IntegerRank;
import org.gabidulin.algebra.integer.RationalVector;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.modular.Lifting;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.interpolation.Step;

/**
 * A Gabidulin code over Q(ζ), with ranks over Q. A message is the k coefficients of a polynomial in
 * θ, and its codeword is that polynomial's values at n independent points. Every result is exact
 * and certain. Codes are immutable and safe to share.
 */
public final class CyclotomicCode
    implements Code<Cyclotomic, Cyclotomic>, Decoder<Cyclotomic, DecodeResult<Cyclotomic>> {
  /** The coefficients of random elements are integers of at most this size. */
  private static final int RANDOM_BOUND = 9;

  /** With fewer points than this, products in the field cost less than f at a whole basis. */
  private static final int FEW_POINTS = 8;

  private final CyclotomicField field;
  private final ReferenceModel<Cyclotomic> model;

  /** Whether the points are 1, ζ, ζ², …, by which a product is a rotation. */
  private final boolean atPowers;

  private final Runnable progress;

  private CyclotomicCode(CyclotomicField field, List<Cyclotomic> points, int k, Runnable progress) {
    this.progress = progress;
    this.field = field;
    this.model = new ReferenceModel<>(SkewRing.of(field, 1), points, k, false);
    this.atPowers =
        IntStream.range(0, points.size()).allMatch(i -> points.get(i).equals(field.zeta(i)));
  }

  /**
   * Returns the code with the points 1, ζ, …, ζ^(n−1).
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n ≤ p − 1
   */
  public static CyclotomicCode of(CyclotomicField field, int n, int k) {
    Checks.sizes(field.degree(), n, k);
    return new CyclotomicCode(
        field, IntStream.range(0, n).mapToObj(field::zeta).toList(), k, () -> {});
  }

  /**
   * Returns the code with the given n points.
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n and the points are independent over Q
   */
  public static CyclotomicCode of(CyclotomicField field, List<Cyclotomic> points, int k) {
    List<Cyclotomic> copy = List.copyOf(points);
    Checks.sizes(field.degree(), copy.size(), k);
    int rank = field.rank(copy);
    if (rank < copy.size()) {
      throw new IllegalArgumentException(
          "the points are dependent over Q: there are %s, but their rank is %s"
              .formatted(copy.size(), rank));
    }
    return new CyclotomicCode(field, copy, k, () -> {});
  }

  /**
   * Returns this code with a listener that runs, on the calling thread, after each small piece of
   * work in encoding, decoding, damaging or ranking a word. How many pieces there will be is not
   * known beforehand. A listener may throw to abandon the call.
   */
  public CyclotomicCode withProgress(Runnable listener) {
    return new CyclotomicCode(field, points(), k(), listener);
  }

  /** Returns the field. */
  @Override
  public CyclotomicField field() {
    return field;
  }

  /** Returns the evaluation points. */
  public List<Cyclotomic> points() {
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
  public List<Cyclotomic> encode(List<Cyclotomic> message) {
    check("the message", message, k());
    if (!atPowers && n() < FEW_POINTS) {
      return model.encode(message);
    }
    // f is linear over Q, and its value at a power of ζ is a sum of rotations.
    int m = field.degree();
    var theta = new Automorphisms(field.p(), field.w());
    RationalVector f =
        Lifting.vector(message.stream().flatMap(a -> a.coefficients().stream()).toList());
    List<BigInteger> atBasis =
        theta.rotatedSums(f.numerators(), m, atPowers ? n() : m, (i, j) -> i * theta.exponent(j));
    var codeword = new ArrayList<Cyclotomic>();
    for (Cyclotomic point : points()) {
      RationalVector g = Lifting.vector(point.coefficients());
      var sum = new ArrayList<>(Collections.nCopies(m, BigInteger.ZERO));
      for (int i = 0; i < m; i++) {
        BigInteger factor = g.numerators().get(i);
        for (int c = 0; factor.signum() != 0 && c < m; c++) {
          sum.set(c, sum.get(c).add(factor.multiply(atBasis.get(i * m + c))));
        }
      }
      codeword.add(
          field.element(
              new RationalVector(sum, f.denominator().multiply(g.denominator()))
                  .fractions(Rational::new)));
      progress.run();
    }
    return List.copyOf(codeword);
  }

  /**
   * Finds the codeword within the radius of a word, if there is one. It works modulo primes, and
   * checks what it finds exactly.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  @Override
  public DecodeResult<Cyclotomic> decode(List<Cyclotomic> received) {
    return decode(received, Erasures.at());
  }

  /**
   * As {@link #decode(List)}, in Q(ζ) throughout and far more slowly, showing every Γ/Δ step to an
   * observer.
   */
  public DecodeResult<Cyclotomic> decode(
      List<Cyclotomic> received, Consumer<Step<Cyclotomic>> observer) {
    check("the word", received, n());
    return Models.result(model, model.solve(received, observer.andThen(step -> progress.run())));
  }

  /** As {@link ErasureDecoder#decode(List, Erasures)}, but modulo primes. */
  public DecodeResult<Cyclotomic> decode(List<Cyclotomic> received, Erasures<Cyclotomic> erasures) {
    check("the word", received, n());
    Checks.erasures(
        field, n(), erasures.missing(), erasures.knownValues(), erasures.knownLocations());
    check("the known values", erasures.knownValues(), erasures.knownValues().size());
    var decoding = new ModularDecoding(this, received, erasures, progress);
    return atPowers && n() == field.degree() && erasures.equals(Erasures.<Cyclotomic>at())
        ? decoding.solve((residues, points, word) -> decoding.bySyndromes(residues, word))
        : decoding.solve(decoding::byInterpolation);
  }

  /** As {@link #decode(List)}, with the same result, by way of Gao's key equation. */
  public DecodeResult<Cyclotomic> decodeByGao(List<Cyclotomic> received) {
    check("the word", received, n());
    return new ModularDecoding(this, received, Erasures.at(), progress)
        .solve(
            (residues, points, word) ->
                GaoDecoder.of(SkewRing.of(residues, 1), points, k()).decode(word));
  }

  @Override
  public int rank(List<Cyclotomic> word) {
    check("the word", word, word.size());
    return IntegerRank.upTo(field.degree(), ModularDecoding.rows(word), progress);
  }

  /** Returns a message whose coefficients are integers from −9 to 9. */
  @Override
  public List<Cyclotomic> randomMessage(RandomGenerator random) {
    return Stream.generate(() -> field.element(digits(field.degree(), random))).limit(k()).toList();
  }

  /** Adds the product of an m × rank and a rank × n matrix of integers from −9 to 9. */
  @Override
  public List<Cyclotomic> damage(List<Cyclotomic> word, int rank, RandomGenerator random) {
    check("the word", word, n());
    if (rank < 0 || rank > n()) {
      throw new IllegalArgumentException(
          "the rank must be from 0 to n = %s, but is %s".formatted(n(), rank));
    }
    List<Cyclotomic> error =
        new Draws(random).until(source -> product(rank, source), drawn -> hasRank(drawn, rank));
    return Matrices.add(field, word, error);
  }

  /** A product's rank is at most its inner size, so no higher one has to be ruled out. */
  private boolean hasRank(List<Cyclotomic> product, int rank) {
    return IntegerRank.upTo(rank, ModularDecoding.rows(product), progress) == rank;
  }

  private List<Cyclotomic> product(int rank, RandomGenerator random) {
    List<long[]> values =
        Stream.generate(() -> digits(field.degree(), random)).limit(rank).toList();
    return Stream.generate(() -> combination(values, digits(rank, random))).limit(n()).toList();
  }

  private Cyclotomic combination(List<long[]> values, long[] factors) {
    long[] sum = new long[field.degree()];
    for (int j = 0; j < factors.length; j++) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factors[j] * values.get(j)[i];
      }
    }
    return field.element(sum);
  }

  private static long[] digits(int count, RandomGenerator random) {
    return random
        .longs(count)
        .map(x -> Math.floorMod(x, 2 * RANDOM_BOUND + 1L) - RANDOM_BOUND)
        .toArray();
  }

  private void check(String name, List<Cyclotomic> entries, int length) {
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
