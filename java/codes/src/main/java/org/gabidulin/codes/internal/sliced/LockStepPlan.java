package org.gabidulin.codes.internal.sliced;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.reference.PlainCode;

/**
 * The constants of a binary code that the Java engine and the Verilog cores share. Indexes count
 * from 0.
 *
 * <p>Re-encoding is in Newton's form. B_i, for i below k, has degree i, is zero at the points
 * before g_i, and is 1 at g_i. For each i in turn take c_i = r_i and subtract c_i·B_i(g_j) from
 * every later r_j. Then f0 = Σ c_i·B_i interpolates the first k entries, and the entries from k on
 * have become r_j − f0(g_j).
 */
public final class LockStepPlan {
  private final PlainCode code;
  private final SkewRing<Element> ring;
  private final NormalBasis basis;
  private final List<SkewPolynomial<Element>> newton = new ArrayList<>();
  private final List<List<Element>> newtonValues = new ArrayList<>();
  private final SkewPolynomial<Element> annihilator;
  private final List<Element> annihilatorValues;

  /** Makes the constants of a code of characteristic 2. */
  public LockStepPlan(PlainCode code) {
    FiniteField field = code.field();
    this.code = code;
    ring = SkewRing.of(field, code.s());
    basis = new NormalBasis(field);
    SkewPolynomial<Element> partial = ring.one();
    List<Element> values = code.points();
    for (int i = 0; i < code.k(); i++) {
      Element scale = field.inverse(values.get(i));
      newton.add(ring.scale(scale, partial));
      newtonValues.add(values.stream().map(v -> field.multiply(scale, v)).toList());
      SkewPolynomial<Element> z = ring.withRoot(values.get(i));
      partial = ring.compose(z, partial);
      values = values.stream().map(v -> ring.evaluate(z, v)).toList();
    }
    annihilator = partial;
    annihilatorValues = values;
  }

  /** Returns the code. */
  public PlainCode code() {
    return code;
  }

  /** Returns the code's ring. */
  public SkewRing<Element> ring() {
    return ring;
  }

  /** Returns the normal basis. */
  public NormalBasis basis() {
    return basis;
  }

  /** Returns the places by which σ moves the normal coordinates up. */
  public int sigmaShift() {
    int m = code.field().degree();
    return Math.floorMod(code.s(), m) * (basis.size() / m);
  }

  /** Returns coefficient j of B_i. */
  public Element newton(int i, int j) {
    return ring.coefficient(newton.get(i), j);
  }

  /** Returns B_i(g_j). */
  public Element newtonValue(int i, int j) {
    return newtonValues.get(i).get(j);
  }

  /** Returns coefficient i of Π, the monic annihilator of the first k points. */
  public Element annihilator(int i) {
    return ring.coefficient(annihilator, i);
  }

  /** Returns Π(g_j). */
  public Element annihilatorValue(int j) {
    return annihilatorValues.get(j);
  }
}
