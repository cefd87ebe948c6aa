package org.gabidulin.codes.cyclotomic;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.modular.IntegerRank;
import org.gabidulin.algebra.modular.Lifting;
import org.gabidulin.algebra.modular.RationalVector;
import org.gabidulin.algebra.modular.Residue;
import org.gabidulin.algebra.modular.ResidueField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.internal.Checks;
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

  private final CyclotomicField field;
  private final ReferenceModel<Cyclotomic> model;

  private CyclotomicCode(CyclotomicField field, List<Cyclotomic> points, int k) {
    this.field = field;
    this.model = new ReferenceModel<>(SkewRing.of(field, 1), points, k, false);
  }

  /**
   * Returns the code with the points 1, ζ, …, ζ^(n−1).
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n ≤ p − 1
   */
  public static CyclotomicCode of(CyclotomicField field, int n, int k) {
    Checks.sizes(field.degree(), n, k);
    return new CyclotomicCode(field, IntStream.range(0, n).mapToObj(field::zeta).toList(), k);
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
    return new CyclotomicCode(field, copy, k);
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
    return model.encode(message);
  }

  /**
   * Finds the codeword within the radius of a word, if there is one. It works modulo primes, and
   * checks what it finds exactly.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  @Override
  public DecodeResult<Cyclotomic> decode(List<Cyclotomic> received) {
    return decodeModuloPrimes(received, Models::decode);
  }

  /**
   * As {@link #decode(List)}, in Q(ζ) throughout and far more slowly, showing every Γ/Δ step to an
   * observer.
   */
  public DecodeResult<Cyclotomic> decode(
      List<Cyclotomic> received, Consumer<Step<Cyclotomic>> observer) {
    check("the word", received, n());
    return Models.result(model, model.solve(received, observer));
  }

  /** As {@link ErasureDecoder#decode(List, Erasures)}. */
  public DecodeResult<Cyclotomic> decode(List<Cyclotomic> received, Erasures<Cyclotomic> erasures) {
    check("the word", received, n());
    return ErasureDecoder.of(model.ring(), points(), k()).decode(received, erasures);
  }

  /** As {@link #decode(List)}, with the same result, by way of Gao's key equation. */
  public DecodeResult<Cyclotomic> decodeByGao(List<Cyclotomic> received) {
    return decodeModuloPrimes(
        received, (image, word) -> GaoDecoder.of(image.ring(), image.points(), k()).decode(word));
  }

  /**
   * If the word is within the radius, its codeword has none of these primes in a denominator: else
   * a multiple of it would reduce to a nonzero codeword of too low a rank. So the message reduces,
   * and is the one that the decoder finds in each residue field.
   */
  private DecodeResult<Cyclotomic> decodeModuloPrimes(
      List<Cyclotomic> received,
      BiFunction<ReferenceModel<Residue>, List<Residue>, DecodeResult<Residue>> decoder) {
    check("the word", received, n());
    List<RationalVector> points = vectors(points());
    List<RationalVector> word = vectors(received);
    List<List<BigInteger>> pointRows = points.stream().map(RationalVector::numerators).toList();
    Stream<ResidueField> fields =
        ResidueField.all(field)
            .filter(f -> Stream.concat(points.stream(), word.stream()).allMatch(f::canReduce))
            .filter(f -> IntegerRank.modulo(f.characteristic(), n(), pointRows) == n());
    return Lifting.solve(
            fields,
            k(),
            field.degree(),
            f -> {
              var image = new ReferenceModel<>(SkewRing.of(f, 1), f.reduce(points), k(), false);
              return decoder.apply(image, f.reduce(word)) instanceof DecodeResult.Decoded<Residue> d
                  ? Optional.of(d.message())
                  : Optional.empty();
            },
            guess -> confirm(guess.stream().map(field::element).toList(), received))
        .orElseGet(DecodeResult.Undecodable::new);
  }

  private Optional<DecodeResult<Cyclotomic>> confirm(
      List<Cyclotomic> message, List<Cyclotomic> received) {
    int rank = field.rank(Matrices.subtract(field, received, model.encode(message)));
    return rank <= radius()
        ? Optional.of(new DecodeResult.Decoded<>(message, rank))
        : Optional.empty();
  }

  @Override
  public int rank(List<Cyclotomic> word) {
    return field.rank(word);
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
    List<Cyclotomic> error;
    do {
      List<long[]> values =
          Stream.generate(() -> digits(field.degree(), random)).limit(rank).toList();
      error = Stream.generate(() -> combination(values, digits(rank, random))).limit(n()).toList();
    } while (field.rank(error) < rank);
    return Matrices.add(field, word, error);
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
    return random.longs(count, -RANDOM_BOUND, RANDOM_BOUND + 1).toArray();
  }

  private static List<RationalVector> vectors(List<Cyclotomic> elements) {
    return elements.stream().map(a -> RationalVector.of(a.coefficients())).toList();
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
