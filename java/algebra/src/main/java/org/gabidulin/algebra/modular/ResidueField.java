package org.gabidulin.algebra.modular;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.integer.Automorphisms;
import org.gabidulin.algebra.integer.IntegerRank;
import org.gabidulin.algebra.integer.RationalVector;

/**
 * Z[ζ] modulo a prime ℓ that is a primitive root modulo p. Such a prime stays prime in Z[ζ], so
 * this is the field GF(ℓ^m), and θ generates its automorphisms. A Gabidulin code over Q(ζ) is thus
 * a Gabidulin code here too, of the same distance, if its points stay independent.
 */
public final class ResidueField implements Field<Residue> {
  private final int p;
  private final int prime;
  private final Automorphisms automorphisms;
  private final Runnable progress;
  private final Residue zero;

  private ResidueField(int p, int prime, Automorphisms automorphisms, Runnable progress) {
    this.progress = progress;
    this.p = p;
    this.prime = prime;
    this.automorphisms = automorphisms;
    this.zero = new Residue(new int[p - 1]);
  }

  /**
   * Returns residue fields of a field, by falling prime: there are hundreds of thousands.
   *
   * @param progress runs at each of their products
   */
  public static Stream<ResidueField> all(CyclotomicField field, Runnable progress) {
    int p = field.p();
    var automorphisms = new Automorphisms(p, field.w());
    return IntegerRank.primes(odd -> Automorphisms.isPrimitiveRoot(odd, p))
        .mapToObj(prime -> new ResidueField(p, prime, automorphisms, progress));
  }

  /** Returns whether the prime does not divide a vector's denominator. */
  public boolean canReduce(RationalVector vector) {
    return residue(vector.denominator()) != 0;
  }

  /** Returns the images of the elements with the given coefficients, all of which it can reduce. */
  public List<Residue> reduce(List<RationalVector> elements) {
    return elements.stream().map(this::reduce).toList();
  }

  private Residue reduce(RationalVector coefficients) {
    List<BigInteger> numerators = coefficients.numerators();
    return divide(tabulate(i -> residue(numerators.get(i))), residue(coefficients.denominator()));
  }

  private int residue(BigInteger value) {
    return IntegerRank.residue(value, BigInteger.valueOf(prime));
  }

  /** Returns a/divisor, for an integer that the prime does not divide. */
  public Residue divide(Residue a, int divisor) {
    long inverse = BigInteger.valueOf(divisor).modInverse(BigInteger.valueOf(prime)).longValue();
    return tabulate(i -> (int) (a.coefficients[i] * inverse % prime));
  }

  /** Returns the m entries e_i that have the m given sums S_j = Σ_i e_i·θ^j(ζ^i). */
  public List<Residue> entries(List<Residue> spectrum) {
    // The sum Σ_j S_j·θ^j(ζ^−i) is p·e_i − Σ e, and there is no entry e_m.
    List<Residue> sums = rotatedSums(spectrum, p, (i, j) -> -i * automorphisms.exponent(j));
    return sums.stream()
        .limit(p - 1L)
        .map(sum -> divide(subtract(sum, sums.get(p - 1)), p))
        .toList();
  }

  /** Returns the m coefficients of the polynomial in θ with the given values at 1, ζ, ζ², …. */
  public List<Residue> polynomial(List<Residue> values) {
    // The dual basis is (ζ^−i − ζ)/p, so a value at ζ^m that makes the sum zero takes care of ζ.
    var all = new ArrayList<>(values);
    all.add(values.stream().reduce(zero, this::subtract));
    return rotatedSums(all, p - 1, (j, i) -> -i * automorphisms.exponent(j)).stream()
        .map(sum -> divide(sum, p))
        .toList();
  }

  private List<Residue> rotatedSums(List<Residue> values, int count, IntBinaryOperator exponent) {
    long[] flat =
        values.stream().flatMapToInt(a -> Arrays.stream(a.coefficients)).asLongStream().toArray();
    long[] sums = automorphisms.rotatedSums(flat, p - 1, count, exponent);
    return IntStream.range(0, count)
        .mapToObj(a -> tabulate(i -> Math.floorMod(sums[a * (p - 1) + i], prime)))
        .toList();
  }

  @Override
  public int characteristic() {
    return prime;
  }

  @Override
  public int degree() {
    return p - 1;
  }

  @Override
  public Residue zero() {
    return zero;
  }

  @Override
  public Residue one() {
    return tabulate(i -> i == 0 ? 1 : 0);
  }

  @Override
  public Residue add(Residue a, Residue b) {
    var sum = new int[p - 1];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = lift(a.coefficients[i] + b.coefficients[i] - prime);
    }
    return new Residue(sum);
  }

  @Override
  public Residue subtract(Residue a, Residue b) {
    var difference = new int[p - 1];
    for (int i = 0; i < difference.length; i++) {
      difference[i] = lift(a.coefficients[i] - b.coefficients[i]);
    }
    return new Residue(difference);
  }

  /** Adds the prime to a negative value. */
  private int lift(int value) {
    return value + (prime & (value >> 31));
  }

  @Override
  public Residue multiply(Residue a, Residue b) {
    progress.run();
    if (Convolution.pays(a.coefficients)) {
      return fold(Convolution.of(a.coefficients, b.coefficients, 2 * p));
    }
    var terms = new long[2 * p];
    int[] y = b.coefficients;
    for (int i = 0; i < y.length; i++) {
      long x = a.coefficients[i];
      if (x != 0) {
        for (int j = 0; j < y.length; j++) {
          terms[i + j] += x * y[j];
        }
      }
    }
    return fold(terms);
  }

  /** Reduces the coefficients of 2p powers: ζ^p = 1, and the first p powers sum to zero. */
  private Residue fold(long[] terms) {
    long last = terms[p - 1] + terms[2 * p - 1];
    var coefficients = new int[p - 1];
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = lift((int) ((terms[i] + terms[p + i] - last) % prime));
    }
    return new Residue(coefficients);
  }

  @Override
  public Residue inverse(Residue a) {
    Residue cofactor =
        frobenius(Automorphisms.product(a, degree() - 1, this::multiply, this::frobenius), 1);
    return divide(cofactor, multiply(a, cofactor).coefficients[0]);
  }

  @Override
  public Residue frobenius(Residue a, int times) {
    int exponent = automorphisms.exponent(times);
    var terms = new int[p];
    int place = 0;
    for (int coefficient : a.coefficients) {
      terms[place] = coefficient;
      place += place + exponent < p ? exponent : exponent - p;
    }
    var coefficients = new int[p - 1];
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = lift(terms[i] - terms[p - 1]);
    }
    return new Residue(coefficients);
  }

  private Residue tabulate(IntUnaryOperator coefficient) {
    var coefficients = new int[p - 1];
    Arrays.setAll(coefficients, coefficient);
    return new Residue(coefficients);
  }
}
