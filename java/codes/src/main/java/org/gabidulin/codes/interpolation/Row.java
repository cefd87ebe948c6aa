package org.gabidulin.codes.interpolation;

import java.util.List;
import org.gabidulin.algebra.skew.SkewPolynomial;

/**
 * A row of the interpolation: the map (x_0, …, x_L) ↦ Σ polynomials[i](x_i).
 *
 * @param <E> the type of the field's elements
 * @param polynomials the L + 1 polynomials
 * @param degree the weighted degree: the largest sum of a polynomial's degree and its weight
 */
public record Row<E>(List<SkewPolynomial<E>> polynomials, int degree) {
  /** Copies the list. */
  public Row {
    polynomials = List.copyOf(polynomials);
  }
}
