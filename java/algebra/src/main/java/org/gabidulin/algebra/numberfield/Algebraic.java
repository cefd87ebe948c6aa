package org.gabidulin.algebra.numberfield;

import java.util.Iterator;
import java.util.List;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.integer.RationalVector;

/** An element of a {@link NumberField}, which makes it and computes with it. */
public final class Algebraic implements Iterable<Rational> {
  final RationalVector vector;

  Algebraic(RationalVector vector) {
    this.vector = vector.inLowestTerms();
  }

  /** Returns the coefficients of 1, x, x², …, as many as the degree of the minimal polynomial. */
  public List<Rational> coefficients() {
    return vector.fractions(Rational::new);
  }

  /** Returns the {@link #coefficients} in turn. */
  @Override
  public Iterator<Rational> iterator() {
    return coefficients().iterator();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Algebraic a && vector.equals(a.vector);
  }

  @Override
  public int hashCode() {
    return vector.hashCode();
  }

  /** Returns the coefficients, as in {@code [1, 0, -3/4, 0]}. */
  @Override
  public String toString() {
    return coefficients().toString();
  }
}
