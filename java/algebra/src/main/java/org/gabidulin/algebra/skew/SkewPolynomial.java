package org.gabidulin.algebra.skew;

import java.util.List;

/**
 * The map x ↦ Σ f_i σ^i(x), made and used by a {@link SkewRing}.
 *
 * @param <E> the type of the coefficients
 */
public final class SkewPolynomial<E> {
  private final List<E> coefficients;

  SkewPolynomial(List<E> coefficients) {
    this.coefficients = List.copyOf(coefficients);
  }

  /** Returns f_0, f_1, …, up to the last that is not zero. */
  public List<E> coefficients() {
    return coefficients;
  }

  /** Returns the index of the top coefficient, or −1 for the zero polynomial. */
  public int degree() {
    return coefficients.size() - 1;
  }

  /** Returns whether this is the zero polynomial. */
  public boolean isZero() {
    return coefficients.isEmpty();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SkewPolynomial<?> f && coefficients.equals(f.coefficients);
  }

  @Override
  public int hashCode() {
    return coefficients.hashCode();
  }

  @Override
  public String toString() {
    return coefficients.toString();
  }
}
