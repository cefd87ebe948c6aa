package org.gabidulin.algebra.skew;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;

/**
 * Polynomials in σ over a field, where σ is Frobenius applied s times. The product is composition:
 * it does not commute, and is never reduced modulo σ^m − 1.
 *
 * @param <E> the type of the field's elements
 */
public final class SkewRing<E> {
  /**
   * The result of a division; the remainder's degree is below the divisor's.
   *
   * @param <E> the type of the coefficients
   * @param quotient the quotient
   * @param remainder the remainder
   */
  public record Division<E>(SkewPolynomial<E> quotient, SkewPolynomial<E> remainder) {}

  private final Field<E> field;
  private final int s;

  private SkewRing(Field<E> field, int s) {
    this.field = field;
    this.s = s;
  }

  /**
   * Returns the ring for σ(a) = a^(q^s).
   *
   * @throws IllegalArgumentException unless gcd(s, m) = 1, without which σ fixes more than GF(q)
   */
  public static <E> SkewRing<E> of(Field<E> field, int s) {
    BigInteger gcd = BigInteger.valueOf(s).gcd(BigInteger.valueOf(field.degree()));
    if (!gcd.equals(BigInteger.ONE)) {
      throw new IllegalArgumentException(
          "s must be coprime to m, but gcd(%s, %s) = %s".formatted(s, field.degree(), gcd));
    }
    return new SkewRing<>(field, s);
  }

  /** Returns the field of the coefficients. */
  public Field<E> field() {
    return field;
  }

  /** Returns s. */
  public int s() {
    return s;
  }

  /** Returns σ^i(a), for any integer i. */
  public E sigma(E a, int i) {
    return field.frobenius(a, Math.floorMod((long) s * i, field.degree()));
  }

  /** Returns the polynomial with the given coefficients, f_0 first. */
  public SkewPolynomial<E> polynomial(List<E> coefficients) {
    int length = coefficients.size();
    while (length > 0 && field.isZero(coefficients.get(length - 1))) {
      length--;
    }
    return new SkewPolynomial<>(coefficients.subList(0, length));
  }

  private SkewPolynomial<E> polynomial(int length, IntFunction<E> coefficient) {
    return polynomial(tabulate(length, coefficient));
  }

  private List<E> tabulate(int length, IntFunction<E> entry) {
    var list = new ArrayList<E>(Math.max(0, length));
    for (int i = 0; i < length; i++) {
      list.add(entry.apply(i));
    }
    return list;
  }

  /** Returns the zero map. */
  public SkewPolynomial<E> zero() {
    return polynomial(List.of());
  }

  /** Returns [1], the identity map. */
  public SkewPolynomial<E> one() {
    return polynomial(List.of(field.one()));
  }

  /** Returns f_i, which is zero for any i outside the polynomial. */
  public E coefficient(SkewPolynomial<E> f, int i) {
    return i >= 0 && i <= f.degree() ? f.coefficients().get(i) : field.zero();
  }

  /** Returns f_0 to f_(length−1), padded with zeros. */
  public List<E> coefficients(SkewPolynomial<E> f, int length) {
    return List.copyOf(tabulate(length, i -> coefficient(f, i)));
  }

  /** Returns a + b. */
  public SkewPolynomial<E> add(SkewPolynomial<E> a, SkewPolynomial<E> b) {
    int length = Math.max(a.degree(), b.degree()) + 1;
    return polynomial(length, i -> field.add(coefficient(a, i), coefficient(b, i)));
  }

  /** Returns a − b. */
  public SkewPolynomial<E> subtract(SkewPolynomial<E> a, SkewPolynomial<E> b) {
    int length = Math.max(a.degree(), b.degree()) + 1;
    return polynomial(length, i -> field.subtract(coefficient(a, i), coefficient(b, i)));
  }

  /** Returns −f. */
  public SkewPolynomial<E> negate(SkewPolynomial<E> f) {
    return subtract(zero(), f);
  }

  /** Returns the map x ↦ factor·f(x). */
  public SkewPolynomial<E> scale(E factor, SkewPolynomial<E> f) {
    return polynomial(f.degree() + 1, i -> field.multiply(factor, coefficient(f, i)));
  }

  /** Returns a∘b, the map x ↦ a(b(x)). */
  public SkewPolynomial<E> compose(SkewPolynomial<E> a, SkewPolynomial<E> b) {
    List<E> product = tabulate(a.degree() + b.degree() + 1, i -> field.zero());
    for (int i = 0; i <= b.degree(); i++) {
      addTerm(product, a, coefficient(b, i), i);
    }
    return polynomial(product);
  }

  /** Adds a∘(c·σ^i) to a list of coefficients. */
  private void addTerm(List<E> sum, SkewPolynomial<E> a, E c, int i) {
    if (field.isZero(c)) {
      return;
    }
    E conjugate = c;
    for (int j = 0; j <= a.degree(); j++) {
      conjugate = j == 0 ? c : sigma(conjugate, 1);
      sum.set(i + j, field.add(sum.get(i + j), field.multiply(coefficient(a, j), conjugate)));
    }
  }

  /** Returns f(x). */
  public E evaluate(SkewPolynomial<E> f, E x) {
    E sum = field.zero();
    E conjugate = x;
    for (int i = 0; i <= f.degree(); i++) {
      conjugate = i == 0 ? x : sigma(conjugate, 1);
      sum = field.add(sum, field.multiply(coefficient(f, i), conjugate));
    }
    return sum;
  }

  /**
   * Solves dividend = divisor∘quotient + remainder: the divisor stands on the left.
   *
   * @throws ArithmeticException if the divisor is zero
   */
  public Division<E> divide(SkewPolynomial<E> dividend, SkewPolynomial<E> divisor) {
    int d = divisor.degree();
    E inverse = field.inverse(coefficient(divisor, d));
    var rest = new ArrayList<>(dividend.coefficients());
    var quotient = new ArrayList<E>();
    for (int i = dividend.degree() - d; i >= 0; i--) {
      E term = sigma(field.multiply(rest.get(i + d), inverse), -d);
      quotient.add(term);
      addTerm(rest, divisor, field.negate(term), i);
    }
    Collections.reverse(quotient);
    return new Division<>(polynomial(quotient), polynomial(rest));
  }

  /**
   * Solves dividend = quotient∘divisor + remainder: the divisor stands on the right, so the
   * remainder agrees with the dividend on the divisor's roots.
   *
   * @throws ArithmeticException if the divisor is zero
   */
  public Division<E> divideRight(SkewPolynomial<E> dividend, SkewPolynomial<E> divisor) {
    int d = divisor.degree();
    E inverse = field.inverse(coefficient(divisor, d));
    var rest = new ArrayList<>(dividend.coefficients());
    var quotient = new ArrayList<E>();
    for (int i = dividend.degree() - d; i >= 0; i--) {
      E term = field.multiply(rest.get(i + d), sigma(inverse, i));
      quotient.add(term);
      for (int j = 0; j <= d; j++) {
        E product = field.multiply(term, sigma(coefficient(divisor, j), i));
        rest.set(i + j, field.subtract(rest.get(i + j), product));
      }
    }
    Collections.reverse(quotient);
    return new Division<>(polynomial(quotient), polynomial(rest));
  }

  /**
   * Returns the monic g of greatest degree with a = u∘g and b = v∘g, whose roots are those that a
   * and b share. It is zero if both are.
   */
  public SkewPolynomial<E> rightGcd(SkewPolynomial<E> a, SkewPolynomial<E> b) {
    SkewPolynomial<E> gcd = euclid(a, b, this::divideRight);
    return gcd.isZero() ? gcd : scale(field.inverse(coefficient(gcd, gcd.degree())), gcd);
  }

  /** Returns the monic g of greatest degree with a = g∘u and b = g∘v. It is zero if both are. */
  public SkewPolynomial<E> leftGcd(SkewPolynomial<E> a, SkewPolynomial<E> b) {
    SkewPolynomial<E> gcd = euclid(a, b, this::divide);
    if (gcd.isZero()) {
      return gcd;
    }
    E unit = sigma(field.inverse(coefficient(gcd, gcd.degree())), -gcd.degree());
    return compose(gcd, polynomial(List.of(unit)));
  }

  private SkewPolynomial<E> euclid(
      SkewPolynomial<E> a,
      SkewPolynomial<E> b,
      BiFunction<SkewPolynomial<E>, SkewPolynomial<E>, Division<E>> division) {
    while (!b.isZero()) {
      SkewPolynomial<E> remainder = division.apply(a, b).remainder();
      a = b;
      b = remainder;
    }
    return a;
  }

  /**
   * Returns a basis over GF(q) of the elements at which f is zero.
   *
   * @throws IllegalArgumentException unless the field is finite
   */
  @SuppressWarnings("unchecked") // A finite field's E is Element.
  public List<E> kernel(SkewPolynomial<E> f) {
    if (!(field instanceof FiniteField finite)) {
      throw new IllegalArgumentException("a kernel needs a finite field, and not " + field);
    }
    return (List<E>) Subfield.of(finite).kernel(x -> (Element) evaluate(f, (E) x));
  }

  /**
   * Returns the Moore matrix of some elements: row i holds σ^i of each.
   *
   * @throws IllegalArgumentException if the number of rows is negative
   */
  public List<List<E>> moore(List<E> elements, int rows) {
    if (rows < 0) {
      throw new IllegalArgumentException("a matrix cannot have " + rows + " rows");
    }
    return Stream.iterate(List.copyOf(elements), row -> row.stream().map(a -> sigma(a, 1)).toList())
        .limit(rows)
        .toList();
  }

  /**
   * Returns Z = [−σ(root)/root, 1], the monic polynomial of degree 1 with the given root.
   *
   * @throws ArithmeticException if the root is zero
   */
  public SkewPolynomial<E> withRoot(E root) {
    return polynomial(List.of(field.negate(field.divide(sigma(root, 1), root)), field.one()));
  }

  /** Returns the monic polynomial of least degree that is zero on the elements: their rank. */
  public SkewPolynomial<E> annihilator(List<E> elements) {
    SkewPolynomial<E> annihilator = one();
    for (E x : elements) {
      E value = evaluate(annihilator, x);
      if (!field.isZero(value)) {
        annihilator = compose(withRoot(value), annihilator);
      }
    }
    return annihilator;
  }

  /**
   * Returns the polynomial, of degree below the number of points, that takes the given values.
   *
   * @throws IllegalArgumentException if the points are dependent, or not as many as the values
   */
  public SkewPolynomial<E> interpolate(List<E> points, List<E> values) {
    if (points.size() != values.size()) {
      throw new IllegalArgumentException(
          "there are " + points.size() + " points but " + values.size() + " values");
    }
    SkewPolynomial<E> f = zero();
    SkewPolynomial<E> annihilator = one();
    for (int i = 0; i < points.size(); i++) {
      E height = evaluate(annihilator, points.get(i));
      if (field.isZero(height)) {
        throw new IllegalArgumentException("point " + (i + 1) + " depends on those before it");
      }
      E miss = field.subtract(values.get(i), evaluate(f, points.get(i)));
      f = add(f, scale(field.divide(miss, height), annihilator));
      annihilator = compose(withRoot(height), annihilator);
    }
    return f;
  }
}
