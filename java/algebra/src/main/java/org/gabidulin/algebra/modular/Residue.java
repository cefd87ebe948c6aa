package org.gabidulin.algebra.modular;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An element of a {@link ResidueField}. */
public final class Residue {
  /** The coefficients of 1, ζ, …, ζ^(p−2), each from 0 to the prime less 1. */
  final int[] coefficients;

  Residue(int[] coefficients) {
    this.coefficients = coefficients;
  }

  /** Returns the coefficient of ζ^i. */
  public int coefficient(int i) {
    return coefficients[i];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Residue a && Arrays.equals(coefficients, a.coefficients);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(coefficients);
  }
}
