package org.gabidulin.codes.lowrank;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.integer.RationalVector;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.modular.Lifting;
import org.gabidulin.algebra.modular.Residue;
import org.gabidulin.algebra.modular.ResidueField;
import org.gabidulin.codes.internal.Lists;

/**
 * {@link LowRankRecovery} for complex matrices, whose rank is that over C. The measurements are the
 * same sums of entries, and as many. Immutable.
 *
 * <p>Modulo a prime that is 1 modulo 4, −1 has a square root r. Both i ↦ r and i ↦ −r keep the sums
 * and raise no rank, so the real decoder finds A + rB and A − rB, and with them the matrix A + iB.
 */
public final class ComplexRecovery {
  private final LowRankRecovery real;

  private ComplexRecovery(LowRankRecovery real) {
    this.real = real;
  }

  /** Returns the recovery of complex matrices with the shape, rank and listener of a real one. */
  public static ComplexRecovery of(LowRankRecovery real) {
    return new ComplexRecovery(real);
  }

  /** As {@link LowRankRecovery#measure}. */
  public List<Complex> measure(List<List<Complex>> matrix) {
    return join(
        real.measure(parts(matrix, Complex::real)),
        real.measure(parts(matrix, Complex::imaginary)));
  }

  /** As {@link LowRankRecovery#isRecoverable}. */
  public boolean isRecoverable(List<List<Complex>> matrix) {
    return isLowRank(
        real.entries(parts(matrix, Complex::real)),
        real.entries(parts(matrix, Complex::imaginary)));
  }

  /** As {@link LowRankRecovery#recover}. */
  public Optional<List<List<Complex>>> recover(List<Complex> measurements) {
    RationalVector a = real.checked(measurements.stream().map(Complex::real).toList());
    RationalVector b = real.checked(measurements.stream().map(Complex::imaginary).toList());
    int columns = real.columns();
    return Lifting.solve(
        real.residueFields()
            .filter(f -> f.characteristic() % 4 == 1 && f.canReduce(a) && f.canReduce(b)),
        2 * columns,
        real.rows(),
        f -> decode(f, a, b),
        guess ->
            confirm(
                real.transpose(guess.subList(0, columns)),
                real.transpose(guess.subList(columns, 2 * columns)),
                a,
                b));
  }

  /** Returns the columns of A and then those of B, modulo one prime. */
  private Optional<List<Residue>> decode(ResidueField f, RationalVector a, RationalVector b) {
    int root = rootOfMinusOne(f.characteristic());
    int width = f.degree();
    Optional<List<Residue>> plus = real.decode(f, f.reduce(a.plus(root, b).split(width)));
    Optional<List<Residue>> minus =
        plus.flatMap(unused -> real.decode(f, f.reduce(a.plus(-root, b).split(width))));
    return minus.map(
        other -> {
          List<Residue> one = plus.orElseThrow();
          return Stream.concat(
                  Matrices.add(f, one, other).stream().map(sum -> f.divide(sum, 2)),
                  Matrices.subtract(f, one, other).stream().map(gap -> f.divide(gap, 2 * root)))
              .toList();
        });
  }

  /** The power (ℓ − 1)/4 of any number that is no square. */
  private static int rootOfMinusOne(int prime) {
    BigInteger modulus = BigInteger.valueOf(prime);
    for (int base = 2; ; base++) {
      long root =
          BigInteger.valueOf(base).modPow(BigInteger.valueOf(prime / 4), modulus).longValue();
      if (root * root % prime == prime - 1) {
        return (int) root;
      }
    }
  }

  private Optional<List<List<Complex>>> confirm(
      List<List<Rational>> a, List<List<Rational>> b, RationalVector ofA, RationalVector ofB) {
    RationalVector first = Lifting.vector(LowRankRecovery.flatten(a));
    RationalVector second = Lifting.vector(LowRankRecovery.flatten(b));
    return real.hasMeasurements(first, ofA)
            && real.hasMeasurements(second, ofB)
            && isLowRank(first, second)
        ? Optional.of(Lists.of(a.size(), r -> join(a.get(r), b.get(r))))
        : Optional.empty();
  }

  /** The rows (A, B) and (−B, A) are the rows of A + iB and i times them: twice its rank over Q. */
  private boolean isLowRank(RationalVector a, RationalVector b) {
    var rows = new ArrayList<List<BigInteger>>();
    List<RationalVector> left = a.split(real.columns());
    List<RationalVector> right = b.split(real.columns());
    for (int r = 0; r < real.rows(); r++) {
      List<BigInteger> x = times(left.get(r).numerators(), b.denominator());
      List<BigInteger> y = times(right.get(r).numerators(), a.denominator());
      rows.add(Stream.concat(x.stream(), y.stream()).toList());
      rows.add(Stream.concat(y.stream().map(BigInteger::negate), x.stream()).toList());
    }
    return real.hasRankAtMost(2 * real.rank(), rows);
  }

  private static List<BigInteger> times(List<BigInteger> row, BigInteger factor) {
    return row.stream().map(factor::multiply).toList();
  }

  private static List<List<Rational>> parts(
      List<List<Complex>> matrix, Function<Complex, Rational> part) {
    return matrix.stream().map(row -> row.stream().map(part).toList()).toList();
  }

  private static List<Complex> join(List<Rational> a, List<Rational> b) {
    return Lists.of(a.size(), i -> new Complex(a.get(i), b.get(i)));
  }
}
