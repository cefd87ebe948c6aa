package org.gabidulin.algebra.numberfield;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.integer.Automorphisms;
import org.gabidulin.algebra.integer.RationalVector;

/**
 * L = Q[x]/(P), with an automorphism θ that is given as the polynomial θ(x). Its {@link #degree} m
 * is the order of θ, its subfield is what θ fixes, and {@link #frobenius} is θ. Arithmetic is
 * exact.
 *
 * <p>P is not factored. If it is reducible, any call that inverts may meet a factor, and then
 * throws an {@link IllegalArgumentException} that names it.
 */
public final class NumberField implements Field<Algebraic> {
  /** The highest degree of P. */
  public static final int MAX_DEGREE = 64;

  private final List<Rational> minimalPolynomial;
  private final Quotient ring;
  private final Algebraic zero;

  /** Entry j holds the powers of θ^j(x), which are the columns of θ^j's matrix. */
  private final List<List<Algebraic>> conjugates = new ArrayList<>();

  private NumberField(List<Rational> minimalPolynomial, List<Rational> automorphism) {
    this.minimalPolynomial = minimalPolynomial;
    RationalVector modulus = vector(minimalPolynomial);
    ring = new Quotient(modulus);
    zero = ring.constant(Rational.of(0));
    RationalVector given = vector(automorphism);
    if (!Quotient.mayBeRoot(given, modulus)) {
      throw noAutomorphism();
    }
    requireCoprime(ring.derivative());
    Algebraic image = ring.reduce(given.numerators(), given.denominator());
    List<Algebraic> theta = ring.powers(image);
    if (!isZero(substitute(modulus, theta))) {
      throw noAutomorphism();
    }
    conjugates.add(ring.powers(x()));
    for (; !image.equals(x()); image = substitute(image.vector, theta)) {
      if (conjugates.size() == ring.size) {
        throw new IllegalArgumentException(
            "the minimal polynomial is reducible: the automorphism's order does not divide its degree");
      }
      conjugates.add(ring.powers(image));
    }
    // Inversion relies on this: no power of θ but the identity fixes any root of P.
    for (int j = 1; j < degree(); j++) {
      if (degree() % j == 0) {
        requireCoprime(subtract(frobenius(x(), j), x()));
      }
    }
  }

  /**
   * Returns the field of a polynomial P and an automorphism θ(x), each with its lowest coefficient
   * first.
   *
   * @throws IllegalArgumentException unless P is monic and of a degree from 1 to {@link
   *     #MAX_DEGREE}, θ(x) has no higher degree, and P(θ(x)) = 0; or if P turns out reducible
   */
  public static NumberField of(List<Rational> minimalPolynomial, List<Rational> automorphism) {
    int degree = minimalPolynomial.size() - 1;
    if (degree < 1 || degree > MAX_DEGREE) {
      throw new IllegalArgumentException(
          "the minimal polynomial's degree must be from 1 to %s, but it has %s coefficients"
              .formatted(MAX_DEGREE, degree + 1));
    }
    if (!minimalPolynomial.get(degree).equals(Rational.of(1))) {
      throw new IllegalArgumentException(
          "the minimal polynomial must be monic, lowest coefficient first, but its last is "
              + minimalPolynomial.get(degree));
    }
    if (automorphism.size() > degree + 1) {
      throw new IllegalArgumentException(
          "the automorphism has %s coefficients, but the minimal polynomial has only %s"
              .formatted(automorphism.size(), degree + 1));
    }
    return new NumberField(List.copyOf(minimalPolynomial), automorphism);
  }

  private static RationalVector vector(List<Rational> values) {
    return RationalVector.of(values, Rational::numerator, Rational::denominator, values.size());
  }

  private Algebraic substitute(RationalVector polynomial, List<Algebraic> powers) {
    return ring.combine(polynomial.numerators(), polynomial.denominator(), powers);
  }

  private void requireCoprime(Algebraic a) {
    List<Rational> factor = ring.commonFactor(a);
    if (factor.size() > 1) {
      throw reducible(factor);
    }
  }

  private static IllegalArgumentException noAutomorphism() {
    return new IllegalArgumentException(
        "the automorphism is not one: its image of x is not a root of the minimal polynomial");
  }

  private static IllegalArgumentException reducible(List<Rational> factor) {
    return new IllegalArgumentException(
        "the minimal polynomial is reducible: it has the factor %s, lowest coefficient first"
            .formatted(factor));
  }

  /** Returns P's coefficients, lowest first. */
  public List<Rational> minimalPolynomial() {
    return minimalPolynomial;
  }

  /** Returns θ(x). */
  public Algebraic automorphism() {
    return frobenius(x(), 1);
  }

  /** Returns the degree of P: the number of an element's coefficients. */
  public int absoluteDegree() {
    return ring.size;
  }

  /** Returns x, the root of P. */
  public Algebraic x() {
    return ring.reduce(List.of(BigInteger.ZERO, BigInteger.ONE), BigInteger.ONE);
  }

  /**
   * Returns the element with the given coefficients of 1, x, x², ….
   *
   * @throws IllegalArgumentException unless there are as many as P's degree, or if over their
   *     common denominator they have more than 20 million digits
   */
  public Algebraic element(List<Rational> coefficients) {
    if (coefficients.size() != ring.size) {
      throw new IllegalArgumentException(
          "an element has %s coefficients, but the minimal polynomial's degree is %s"
              .formatted(coefficients.size(), ring.size));
    }
    return new Algebraic(vector(coefficients));
  }

  /** As {@link #element(List)}, for integers. */
  public Algebraic element(long... coefficients) {
    return element(Arrays.stream(coefficients).mapToObj(Rational::of).toList());
  }

  /** Returns whether a has as many coefficients as an element of this field. */
  public boolean contains(Algebraic a) {
    return a.vector.numerators().size() == ring.size;
  }

  private Algebraic checked(Algebraic a) {
    if (!contains(a)) {
      throw new IllegalArgumentException(a + " is not an element of " + this);
    }
    return a;
  }

  @Override
  public int characteristic() {
    return 0;
  }

  /** Returns m, the order of θ. */
  @Override
  public int degree() {
    return conjugates.size();
  }

  @Override
  public Algebraic zero() {
    return zero;
  }

  @Override
  public Algebraic one() {
    return ring.constant(Rational.of(1));
  }

  @Override
  public Algebraic add(Algebraic a, Algebraic b) {
    return new Algebraic(checked(a).vector.plus(1, checked(b).vector));
  }

  @Override
  public Algebraic subtract(Algebraic a, Algebraic b) {
    return new Algebraic(checked(a).vector.plus(-1, checked(b).vector));
  }

  @Override
  public Algebraic multiply(Algebraic a, Algebraic b) {
    return ring.multiply(checked(a), checked(b));
  }

  @Override
  public Algebraic frobenius(Algebraic a, int times) {
    return substitute(checked(a).vector, conjugates.get(Math.floorMod(times, degree())));
  }

  /**
   * The product of a's other conjugates takes it to its norm, in the fixed field. There the
   * Faddeev–LeVerrier recurrence finds the adjugate, whose product with the norm is rational.
   */
  @Override
  public Algebraic inverse(Algebraic a) {
    if (isZero(a)) {
      throw new ArithmeticException("zero has no inverse");
    }
    var integral = new Algebraic(new RationalVector(a.vector.numerators(), BigInteger.ONE));
    Algebraic cofactor =
        degree() == 1
            ? one()
            : frobenius(
                Automorphisms.product(integral, degree() - 1, this::multiply, this::frobenius), 1);
    Algebraic norm = multiply(integral, cofactor);
    Algebraic adjugate = one();
    Algebraic product = norm;
    for (int i = 1; i < ring.size / degree(); i++) {
      Rational trace = ring.trace(product);
      BigInteger below = trace.denominator().multiply(BigInteger.valueOf((long) degree() * i));
      adjugate = subtract(product, ring.constant(new Rational(trace.numerator(), below)));
      product = multiply(norm, adjugate);
    }
    if (isZero(product)) {
      throw reducible(ring.commonFactor(a));
    }
    BigInteger above = a.vector.denominator().multiply(product.vector.denominator());
    Algebraic scale = ring.constant(new Rational(above, product.vector.numerators().get(0)));
    return multiply(scale, multiply(cofactor, adjugate));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NumberField field
        && minimalPolynomial.equals(field.minimalPolynomial)
        && automorphism().equals(field.automorphism());
  }

  @Override
  public int hashCode() {
    return Objects.hash(minimalPolynomial, automorphism());
  }

  @Override
  public String toString() {
    return "Q[x]/(%s) with theta(x) = %s".formatted(minimalPolynomial, automorphism());
  }
}
