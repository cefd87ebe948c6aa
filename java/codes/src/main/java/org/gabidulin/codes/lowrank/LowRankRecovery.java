package org.gabidulin.codes.lowrank;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.integer.Automorphisms;
import org.gabidulin.algebra.integer.IntegerRank;
import org.gabidulin.algebra.integer.RationalVector;
import org.gabidulin.algebra.modular.Lifting;
import org.gabidulin.algebra.modular.Residue;
import org.gabidulin.algebra.modular.ResidueField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.interpolation.syndrome.Recurrence;

/**
 * Linear measurements that determine every rational matrix of one shape and of rank at most t.
 * Recovery is exact and certain, and tolerates no noise. A matrix is a list of rows. Immutable.
 *
 * <p>Column i is the element e_i = Σ_r matrix[r][i]·ζ^r of {@link #field()}. The measurements are
 * the p − 1 coefficients of each of the syndromes S_j = Σ_i e_i·θ^j(ζ^i), for j from 0 to 2t − 1.
 */
public final class LowRankRecovery {
  /** The most rows, or columns. */
  public static final int MAX_SIDE = CyclotomicField.MAX_P - 1;

  /** The most entries of a matrix, and the most measurements. */
  public static final int MAX_ENTRIES = 1 << 18;

  private final int rows;
  private final int columns;
  private final int rank;
  private final CyclotomicField field;
  private final Automorphisms automorphisms;
  private final Runnable progress;

  private LowRankRecovery(
      int rows, int columns, int rank, CyclotomicField field, Runnable progress) {
    this.progress = progress;
    this.rows = rows;
    this.columns = columns;
    this.rank = rank;
    this.field = field;
    this.automorphisms = new Automorphisms(field.p(), field.w());
  }

  /**
   * Returns the recovery of matrices of a shape, up to a rank.
   *
   * @throws IllegalArgumentException unless the rank is from 1 to the shorter side, or if the
   *     matrix or the measurements are past {@link #MAX_SIDE} or {@link #MAX_ENTRIES}
   */
  public static LowRankRecovery of(int rows, int columns, int rank) {
    int side = Math.max(rows, columns);
    int most = Math.min(rows, columns);
    if (most < 1 || side > MAX_SIDE || rows * columns > MAX_ENTRIES) {
      throw new IllegalArgumentException(
          "a matrix may have 1 to %s rows and columns and at most %s entries, but this is %s by %s"
              .formatted(MAX_SIDE, MAX_ENTRIES, rows, columns));
    }
    if (rank < 1 || rank > most) {
      throw new IllegalArgumentException(
          "the rank of a %s by %s matrix must be from 1 to %s, but is %s"
              .formatted(rows, columns, most, rank));
    }
    int p = Math.max(side, 2 * rank) + 1;
    while (!Automorphisms.isPrime(p)) {
      p++;
    }
    if (2 * rank * (p - 1) > MAX_ENTRIES) {
      throw new IllegalArgumentException(
          "rank %s would take %s measurements of this matrix, but the limit is %s"
              .formatted(rank, 2 * rank * (p - 1), MAX_ENTRIES));
    }
    return new LowRankRecovery(rows, columns, rank, CyclotomicField.of(p), () -> {});
  }

  /**
   * Returns this recovery with a listener that runs, on the calling thread, after each small piece
   * of work in {@link #recover} and {@link #isRecoverable}. How many pieces there will be is not
   * known beforehand. A listener may throw to abandon the call.
   */
  public LowRankRecovery withProgress(Runnable listener) {
    return new LowRankRecovery(rows, columns, rank, field, listener);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns t, the highest rank that is recovered. */
  public int rank() {
    return rank;
  }

  /**
   * Returns Q(ζ) for the least prime p above the rows, the columns and 2t, and its least primitive
   * root.
   */
  public CyclotomicField field() {
    return field;
  }

  /** Returns the number of measurements, 2t·(p − 1). */
  public int measurementCount() {
    return 2 * rank * field.degree();
  }

  /**
   * Returns the measurements of a matrix of any rank. Each is a sum and difference of entries.
   *
   * @throws IllegalArgumentException if the matrix has another shape, or its numbers are too long
   */
  public List<Rational> measure(List<List<Rational>> matrix) {
    List<Rational> measurements = syndromes(entries(matrix)).fractions(Rational::new);
    // Refuse now whatever recovery would refuse.
    checked(measurements);
    return measurements;
  }

  /**
   * Returns whether a matrix's rank is at most t, so that its measurements give it back.
   *
   * @throws IllegalArgumentException as {@link #measure} does
   */
  public boolean isRecoverable(List<List<Rational>> matrix) {
    return isLowRank(entries(matrix));
  }

  /**
   * Returns the one matrix of rank at most t that has these measurements, if there is one.
   *
   * @throws IllegalArgumentException unless there are {@link #measurementCount()} measurements, or
   *     if they are too long
   */
  public Optional<List<List<Rational>>> recover(List<Rational> measurements) {
    RationalVector all = checked(measurements);
    return Lifting.solve(
        residueFields().filter(f -> f.canReduce(all)),
        columns,
        rows,
        f -> decode(f, f.reduce(all.split(field.degree()))),
        guess -> confirm(transpose(guess), all));
  }

  Stream<ResidueField> residueFields() {
    return ResidueField.all(field, progress);
  }

  /** Returns the columns, modulo one prime, of the matrix of this shape with these syndromes. */
  Optional<List<Residue>> decode(ResidueField residues, List<Residue> syndromes) {
    return Recurrence.interpolate(SkewRing.of(residues, 1), syndromes, step -> {})
        .flatMap(Recurrence::period)
        .map(residues::entries)
        .filter(this::fits)
        .map(word -> word.subList(0, columns));
  }

  private boolean fits(List<Residue> word) {
    for (int i = 0; i < word.size(); i++) {
      for (int r = i < columns ? rows : 0; r < word.size(); r++) {
        if (word.get(i).coefficient(r) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private Optional<List<List<Rational>>> confirm(
      List<List<Rational>> matrix, RationalVector measurements) {
    RationalVector entries = Lifting.vector(flatten(matrix));
    return hasMeasurements(entries, measurements) && isLowRank(entries)
        ? Optional.of(matrix)
        : Optional.empty();
  }

  boolean hasMeasurements(RationalVector entries, RationalVector measurements) {
    return syndromes(entries).inLowestTerms().equals(measurements);
  }

  /** θ^j(ζ^i) is ζ^(i·w^j), so a syndrome sums the entries along wrapped lines of one slope. */
  private RationalVector syndromes(RationalVector entries) {
    List<BigInteger> byColumn =
        IntStream.range(0, rows * columns)
            .mapToObj(i -> entries.numerators().get(i % rows * columns + i / rows))
            .toList();
    return new RationalVector(
        automorphisms.rotatedSums(
            byColumn, rows, 2 * rank, (j, i) -> i * automorphisms.exponent(j)),
        entries.denominator());
  }

  private boolean isLowRank(RationalVector entries) {
    return hasRankAtMost(
        rank, entries.split(columns).stream().map(RationalVector::numerators).toList());
  }

  boolean hasRankAtMost(int most, List<List<BigInteger>> matrix) {
    return IntegerRank.upTo(most + 1, matrix, progress) <= most;
  }

  RationalVector entries(List<List<Rational>> matrix) {
    if (matrix.size() != rows) {
      throw new IllegalArgumentException(
          "the matrix has %s rows, but %s are needed".formatted(matrix.size(), rows));
    }
    for (int r = 0; r < rows; r++) {
      if (matrix.get(r).size() != columns) {
        throw new IllegalArgumentException(
            "row %s has %s entries, but the matrix has %s columns"
                .formatted(r + 1, matrix.get(r).size(), columns));
      }
    }
    return limited(flatten(matrix));
  }

  RationalVector checked(List<Rational> measurements) {
    if (measurements.size() != measurementCount()) {
      throw new IllegalArgumentException(
          "there are %s measurements, but a %s by %s matrix of rank %s has %s"
              .formatted(measurements.size(), rows, columns, rank, measurementCount()));
    }
    return limited(measurements);
  }

  private RationalVector limited(List<Rational> values) {
    int held = Math.max(rows * columns, measurementCount());
    return RationalVector.of(values, Rational::numerator, Rational::denominator, held);
  }

  List<List<Rational>> transpose(List<List<Rational>> byColumn) {
    return IntStream.range(0, rows)
        .mapToObj(r -> byColumn.stream().map(column -> column.get(r)).toList())
        .toList();
  }

  static List<Rational> flatten(List<List<Rational>> matrix) {
    return matrix.stream().flatMap(List::stream).toList();
  }
}
