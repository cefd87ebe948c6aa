package org.gabidulin.codes.cyclotomic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.integer.IntegerRank;
import org.gabidulin.algebra.integer.RationalVector;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.modular.Lifting;
import org.gabidulin.algebra.modular.Residue;
import org.gabidulin.algebra.modular.ResidueField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.interpolation.syndrome.Recurrence;

/**
 * Decodes one word modulo primes, and checks what it finds exactly.
 *
 * <p>If the word is within the radius, its codeword has none of these primes in a denominator: else
 * a multiple of it would reduce to a nonzero codeword of too low a rank. So the message reduces,
 * and is the one that a decoder finds in each residue field where the points and the erasures keep
 * their ranks.
 */
final class ModularDecoding {
  /** A decoder in one residue field. */
  interface Route {
    DecodeResult<Residue> decode(ResidueField field, List<Residue> points, List<Residue> word);
  }

  /** Integer vectors, with their rank over Q. */
  private record Vectors(List<List<BigInteger>> rows, int rank) {
    static Vectors of(Stream<List<Rational>> vectors) {
      List<List<BigInteger>> rows = vectors.map(v -> Lifting.vector(v).numerators()).toList();
      return new Vectors(rows, IntegerRank.upTo(rows.size(), rows, () -> {}));
    }

    boolean keepRankIn(ResidueField field) {
      return IntegerRank.modulo(field.characteristic(), rank, rows) == rank;
    }
  }

  private final CyclotomicCode code;
  private final List<Cyclotomic> received;
  private final Erasures<Cyclotomic> erasures;
  private final Set<Integer> missing;
  private final Vectors values;
  private final Vectors locations;
  private final Runnable progress;

  ModularDecoding(
      CyclotomicCode code,
      List<Cyclotomic> received,
      Erasures<Cyclotomic> erasures,
      Runnable progress) {
    this.progress = progress;
    this.code = code;
    this.received = received;
    this.erasures = erasures;
    missing = Set.copyOf(erasures.missing());
    values = Vectors.of(erasures.knownValues().stream().map(Cyclotomic::coefficients));
    locations =
        Vectors.of(
            erasures.knownLocations().stream()
                .map(row -> rationals(UniqueDecoding.without(missing, row).stream())));
  }

  DecodeResult<Cyclotomic> solve(Route route) {
    List<RationalVector> points = vectors(code.points());
    List<RationalVector> word = vectors(received);
    var given = new ArrayList<>(vectors(erasures.knownValues()));
    erasures.knownLocations().forEach(row -> given.addAll(vectors(row)));
    Stream.of(points, word).forEach(given::addAll);
    var basis = new Vectors(rows(code.points()), code.n());
    return Lifting.solve(
            ResidueField.all(code.field(), progress)
                .filter(f -> given.stream().allMatch(f::canReduce))
                .filter(
                    f -> basis.keepRankIn(f) && values.keepRankIn(f) && locations.keepRankIn(f)),
            code.k(),
            code.field().degree(),
            f ->
                route.decode(f, f.reduce(points), f.reduce(word))
                        instanceof DecodeResult.Decoded<Residue> found
                    ? Optional.of(found.message())
                    : Optional.empty(),
            guess -> confirm(guess.stream().map(code.field()::element).toList()))
        .orElseGet(DecodeResult.Undecodable::new);
  }

  /** The route for any points and erasures. */
  DecodeResult<Residue> byInterpolation(
      ResidueField field, List<Residue> points, List<Residue> word) {
    var image = new ReferenceModel<>(SkewRing.of(field, 1), points, code.k(), false);
    return Models.result(
        image,
        UniqueDecoding.solve(
            image,
            word,
            missing,
            field.reduce(vectors(erasures.knownValues())),
            erasures.knownLocations().stream().map(row -> field.reduce(vectors(row))).toList(),
            step -> {}));
  }

  /**
   * The route for all of the points 1, ζ, ζ², … and no erasures. The word's polynomial is the
   * message plus the error's, so its coefficients from k on are syndromes.
   */
  DecodeResult<Residue> bySyndromes(ResidueField field, List<Residue> word) {
    int k = code.k();
    int m = field.degree();
    List<Residue> polynomial = field.polynomial(word);
    return Recurrence.interpolate(SkewRing.of(field, 1), polynomial.subList(k, m), step -> {})
        .flatMap(
            found ->
                found
                    .period()
                    .<DecodeResult<Residue>>map(
                        error ->
                            new DecodeResult.Decoded<>(
                                Matrices.subtract(
                                    field, polynomial.subList(0, k), error.subList(m - k, m)),
                                found.degree())))
        .orElseGet(DecodeResult.Undecodable::new);
  }

  /** With the known values as further rows and the locations as columns, the rank is t + ρ + γ. */
  private Optional<DecodeResult<Cyclotomic>> confirm(List<Cyclotomic> message) {
    List<Cyclotomic> error = Matrices.subtract(code.field(), received, code.encode(message));
    List<List<Cyclotomic>> known = erasures.knownLocations();
    Stream<List<Rational>> entries =
        IntStream.range(0, code.n())
            .filter(i -> !missing.contains(i))
            .mapToObj(i -> join(error.get(i), rationals(known.stream().map(row -> row.get(i)))));
    List<Rational> zeros = Collections.nCopies(known.size(), Rational.of(0));
    int erased = values.rank + locations.rank;
    List<List<BigInteger>> rows =
        Stream.concat(entries, erasures.knownValues().stream().map(a -> join(a, zeros)))
            .map(row -> Lifting.vector(row).numerators())
            .toList();
    int radius = (code.n() - code.k() - missing.size() - erased) / 2;
    int rank = IntegerRank.upTo(erased + radius + 1, rows, progress) - erased;
    return rank <= radius
        ? Optional.of(new DecodeResult.Decoded<>(message, rank))
        : Optional.empty();
  }

  private static List<Rational> join(Cyclotomic a, List<Rational> more) {
    return Stream.concat(a.coefficients().stream(), more.stream()).toList();
  }

  private static List<Rational> rationals(Stream<Cyclotomic> constants) {
    return constants.map(a -> a.coefficients().get(0)).toList();
  }

  /** Returns integer vectors with the rank of some elements. */
  static List<List<BigInteger>> rows(List<Cyclotomic> elements) {
    return vectors(elements).stream().map(RationalVector::numerators).toList();
  }

  private static List<RationalVector> vectors(List<Cyclotomic> elements) {
    return elements.stream().map(a -> Lifting.vector(a.coefficients())).toList();
  }
}
