package org.gabidulin.codes.internal.reference;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * The parameters of a Gabidulin code over a finite field: all that an engine knows of it.
 *
 * @param field the field
 * @param points the evaluation points, which are independent unless the code is extended
 * @param k the dimension
 * @param s σ is a ↦ a^(q^s)
 * @param isSystematic whether a message is its codeword's first k entries
 */
public record PlainCode(
    FiniteField field, List<Element> points, int k, int s, boolean isSystematic) {
  /** Returns the length. */
  public int n() {
    return points.size();
  }

  /** Returns ⌊(n − k)/2⌋. */
  public int radius() {
    return (n() - k) / 2;
  }

  /** Returns the reference model. */
  public ReferenceModel<Element> model() {
    return new ReferenceModel<>(SkewRing.of(field, s), points, k, isSystematic);
  }
}
