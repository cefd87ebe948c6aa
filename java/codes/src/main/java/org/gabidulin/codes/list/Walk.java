package org.gabidulin.codes.list;

import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.jspecify.annotations.Nullable;

/** A row (A, D) that moves through a level by adding one generator at a time. */
interface Walk {
  void add(int generator);

  /**
   * Returns the f with A + D∘f = 0, or null. It is null also when D_0 = 0: the D of a codeword at
   * the level's own distance has as many independent roots as its degree, and so D_0 ≠ 0.
   */
  @Nullable SkewPolynomial<Element> quotient();
}
