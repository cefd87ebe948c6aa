package org.gabidulin.algebra.cyclotomic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.integer.Automorphisms;
import org.gabidulin.algebra.integer.IntegerRank;
import org.gabidulin.algebra.integer.RationalVector;

/**
 * Q(ζ), for a p-th root of unity ζ and a prime p. Its degree over Q is m = p − 1, and {@link
 * #frobenius} is the automorphism θ(ζ) = ζ^w, for a primitive root w modulo p. Arithmetic is exact.
 */
public final class CyclotomicField implements Field<Cyclotomic> {
  /** The largest p. */
  public static final int MAX_P = 1021;

  private final int p;
  private final int w;
  private final Automorphisms automorphisms;
  private final Cyclotomic zero;

  private CyclotomicField(int p, int w) {
    this.p = p;
    this.w = w;
    this.automorphisms = new Automorphisms(p, w);
    this.zero = reduce(noTerms(), BigInteger.ONE);
  }

  /**
   * Returns Q(ζ) with the least primitive root for w.
   *
   * @throws IllegalArgumentException unless p is a prime from 3 to {@link #MAX_P}
   */
  public static CyclotomicField of(int p) {
    requirePrime(p);
    return new CyclotomicField(p, Automorphisms.leastPrimitiveRoot(p));
  }

  /**
   * Returns Q(ζ) with θ(ζ) = ζ^w.
   *
   * @throws IllegalArgumentException also if w is not a primitive root modulo p
   */
  public static CyclotomicField of(int p, int w) {
    requirePrime(p);
    if (!Automorphisms.isPrimitiveRoot(w, p)) {
      throw new IllegalArgumentException(
          "w = %s is not a primitive root modulo p = %s; the least one is %s"
              .formatted(w, p, Automorphisms.leastPrimitiveRoot(p)));
    }
    return new CyclotomicField(p, Math.floorMod(w, p));
  }

  private static void requirePrime(int p) {
    if (p < 3 || p > MAX_P || !Automorphisms.isPrime(p)) {
      throw new IllegalArgumentException(
          "p must be a prime from 3 to %s, but is %s".formatted(MAX_P, p));
    }
  }

  /** Returns the order of ζ. */
  public int p() {
    return p;
  }

  /** Returns the w of θ(ζ) = ζ^w, from 2 to p − 1. */
  public int w() {
    return w;
  }

  /**
   * Returns the element with the given coefficients of 1, ζ, …, ζ^(p−2).
   *
   * @throws IllegalArgumentException unless there are p − 1 of them, or if over their common
   *     denominator they have more than 20 million digits
   */
  public Cyclotomic element(List<Rational> coefficients) {
    if (coefficients.size() != degree()) {
      throw new IllegalArgumentException(
          "an element has %s coefficients, but p = %s needs %s"
              .formatted(coefficients.size(), p, degree()));
    }
    return new Cyclotomic(
        RationalVector.of(coefficients, Rational::numerator, Rational::denominator, degree()));
  }

  /** As {@link #element(List)}, for integers. */
  public Cyclotomic element(long... coefficients) {
    return element(Arrays.stream(coefficients).mapToObj(Rational::of).toList());
  }

  /** Returns ζ^exponent, for any integer. */
  public Cyclotomic zeta(int exponent) {
    BigInteger[] terms = noTerms();
    terms[Math.floorMod(exponent, p)] = BigInteger.ONE;
    return reduce(terms, BigInteger.ONE);
  }

  /** Returns whether a has the p − 1 coefficients of an element of this field. */
  public boolean contains(Cyclotomic a) {
    return a.vector.numerators().size() == degree();
  }

  /**
   * Returns the rank of a word: the dimension of its entries' span over Q.
   *
   * @throws IllegalArgumentException if an entry is not of this field
   */
  public int rank(List<Cyclotomic> word) {
    return IntegerRank.upTo(
        degree(), word.stream().map(a -> vector(a).numerators()).toList(), () -> {});
  }

  @Override
  public int characteristic() {
    return 0;
  }

  @Override
  public int degree() {
    return p - 1;
  }

  @Override
  public Cyclotomic zero() {
    return zero;
  }

  @Override
  public Cyclotomic one() {
    return zeta(0);
  }

  @Override
  public Cyclotomic add(Cyclotomic a, Cyclotomic b) {
    return new Cyclotomic(vector(a).plus(1, vector(b)));
  }

  @Override
  public Cyclotomic subtract(Cyclotomic a, Cyclotomic b) {
    return new Cyclotomic(vector(a).plus(-1, vector(b)));
  }

  @Override
  public Cyclotomic multiply(Cyclotomic a, Cyclotomic b) {
    List<BigInteger> x = vector(a).numerators();
    List<BigInteger> y = vector(b).numerators();
    BigInteger[] terms = noTerms();
    for (int j = 0; j < degree(); j++) {
      if (y.get(j).signum() != 0) {
        for (int i = 0; i < degree(); i++) {
          terms[(i + j) % p] = terms[(i + j) % p].add(x.get(i).multiply(y.get(j)));
        }
      }
    }
    return reduce(terms, a.vector.denominator().multiply(b.vector.denominator()));
  }

  @Override
  public Cyclotomic inverse(Cyclotomic a) {
    if (isZero(a)) {
      throw new ArithmeticException("zero has no inverse");
    }
    var integral = new Cyclotomic(new RationalVector(vector(a).numerators(), BigInteger.ONE));
    Cyclotomic cofactor =
        frobenius(
            Automorphisms.product(integral, degree() - 1, this::multiply, this::frobenius), 1);
    // This field has no real embedding, so a norm is positive.
    BigInteger norm = vector(multiply(integral, cofactor)).numerators().get(0);
    return tabulate(
        i -> vector(cofactor).numerators().get(i).multiply(a.vector.denominator()), norm);
  }

  @Override
  public Cyclotomic frobenius(Cyclotomic a, int times) {
    List<BigInteger> x = vector(a).numerators();
    int exponent = automorphisms.exponent(times);
    BigInteger[] terms = noTerms();
    for (int i = 0; i < degree(); i++) {
      terms[i * exponent % p] = x.get(i);
    }
    return reduce(terms, a.vector.denominator());
  }

  private RationalVector vector(Cyclotomic a) {
    if (!contains(a)) {
      throw new IllegalArgumentException(a + " is not an element of " + this);
    }
    return a.vector;
  }

  /** Returns zero coefficients for all p powers of ζ. */
  private BigInteger[] noTerms() {
    var terms = new BigInteger[p];
    Arrays.fill(terms, BigInteger.ZERO);
    return terms;
  }

  /** The p powers of ζ sum to zero, which removes the last. */
  private Cyclotomic reduce(BigInteger[] terms, BigInteger denominator) {
    return tabulate(i -> terms[i].subtract(terms[p - 1]), denominator);
  }

  private Cyclotomic tabulate(IntFunction<BigInteger> numerator, BigInteger denominator) {
    return new Cyclotomic(
        new RationalVector(IntStream.range(0, degree()).mapToObj(numerator).toList(), denominator));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CyclotomicField field && p == field.p && w == field.w;
  }

  @Override
  public int hashCode() {
    return p * MAX_P + w;
  }

  @Override
  public String toString() {
    return "Q(zeta_%s) with w = %s".formatted(p, w);
  }
}
