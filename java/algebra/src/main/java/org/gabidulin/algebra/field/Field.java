package org.gabidulin.algebra.field;

/**
 * A field that is a cyclic extension of a subfield: GF(q^m) over GF(q), or Q(ζ) over Q. Ranks are
 * dimensions over that subfield. Fields and their elements are immutable, and equal elements are
 * {@code equals}.
 *
 * @param <E> the type of the elements
 */
public interface Field<E> {
  /** Returns the prime p with p·1 = 0, or 0 if there is none. */
  int characteristic();

  /** Returns m, the degree over the subfield. */
  int degree();

  /** Returns 0. */
  E zero();

  /** Returns 1. */
  E one();

  /** Returns whether a = 0. */
  default boolean isZero(E a) {
    return a.equals(zero());
  }

  /** Returns a + b. */
  E add(E a, E b);

  /** Returns a − b. */
  E subtract(E a, E b);

  /** Returns −a. */
  default E negate(E a) {
    return subtract(zero(), a);
  }

  /** Returns a·b. */
  E multiply(E a, E b);

  /**
   * Returns 1/a.
   *
   * @throws ArithmeticException if a is zero
   */
  E inverse(E a);

  /**
   * Returns a/b.
   *
   * @throws ArithmeticException if b is zero
   */
  default E divide(E a, E b) {
    return multiply(a, inverse(b));
  }

  /**
   * Applies the generator of the automorphisms over the subfield any number of times, negative
   * numbers included. In GF(q^m) this is a^(q^times).
   */
  E frobenius(E a, int times);

  /** Returns the sum of a's m conjugates, which lies in the subfield. */
  default E trace(E a) {
    E sum = a;
    for (int i = 1; i < degree(); i++) {
      sum = add(a, frobenius(sum, 1));
    }
    return sum;
  }

  /** Returns the product of a's m conjugates, which lies in the subfield. */
  default E norm(E a) {
    E product = a;
    for (int i = 1; i < degree(); i++) {
      product = multiply(a, frobenius(product, 1));
    }
    return product;
  }
}
