package org.gabidulin.codes.list;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewPolynomial;

/** Some rows (A, D) that move through a level together, by adding one generator at a time. */
interface Walk {
  /** Returns the number of rows. They differ by the generators that the walk keeps to itself. */
  int lanes();

  /** Adds to every row one of the other generators, which are counted from 0. */
  void add(int generator);

  /**
   * Returns the f with A + D∘f = 0, for each row that has one. Rows with D_0 = 0 are passed over:
   * the D of a codeword at the level's own distance has as many independent roots as its degree.
   */
  List<SkewPolynomial<Element>> quotients();
}
