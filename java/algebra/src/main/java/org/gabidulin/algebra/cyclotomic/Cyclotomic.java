package org.gabidulin.algebra.cyclotomic;

import java.util.Iterator;
import java.util.List;
import org.gabidulin.algebra.integer.RationalVector;

/** An element of a {@link CyclotomicField}, which makes it and computes with it. */
public final class Cyclotomic implements Iterable<Rational> {
  final RationalVector vector;

  Cyclotomic(RationalVector vector) {
    this.vector = vector.inLowestTerms();
  }

  /** Returns the p − 1 coefficients of 1, ζ, …, ζ^(p−2). */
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
    return other instanceof Cyclotomic a && vector.equals(a.vector);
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
