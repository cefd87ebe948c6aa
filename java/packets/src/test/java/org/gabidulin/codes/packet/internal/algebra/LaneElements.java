package org.gabidulin.codes.packet.internal.algebra;

import java.util.Arrays;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;

/**
 * The lanes' field, in the form that the general algorithms take. It multiplies in a workspace that
 * has begun in its field, so it belongs to that workspace's thread.
 */
record LaneElements(LaneField field, Workspace workspace) implements Field<LaneElements.Element> {
  /** The m coefficients, which nobody changes. */
  static final class Element {
    final byte[] bytes;

    Element(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Element that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(bytes);
    }
  }

  /** The element c·x^power, for −m &lt; power ≤ 0. */
  Element monomial(int c, int power) {
    byte[] bytes = new byte[field.m()];
    int wrapped = field.bytes().multiply(c, field.bytes().inverse(field.a()));
    bytes[Math.floorMod(power, field.m())] = (byte) (power < 0 ? wrapped : c);
    return new Element(bytes);
  }

  @Override
  public int characteristic() {
    return 2;
  }

  @Override
  public int degree() {
    return field.m();
  }

  @Override
  public Element zero() {
    return new Element(new byte[field.m()]);
  }

  @Override
  public Element one() {
    return monomial(1, 0);
  }

  @Override
  public Element add(Element a, Element b) {
    byte[] sum = a.bytes.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= b.bytes[i];
    }
    return new Element(sum);
  }

  @Override
  public Element subtract(Element a, Element b) {
    return add(a, b);
  }

  @Override
  public Element multiply(Element a, Element b) {
    int m = field.m();
    int mark = workspace.mark();
    Planes factor = new Planes(workspace, field, 1, 1);
    workspace.put(factor.rows().at(), a.bytes, 0, m);
    Rows product = workspace.allocate(1, m);
    workspace.multiply(product, workspace.rowOf(b.bytes), factor.shiftsOf(0), 1, m, m);
    Element result = zero();
    workspace.get(product.at(), result.bytes, 0, m);
    workspace.release(mark);
    return result;
  }

  @Override
  public Element inverse(Element a) {
    int mark = workspace.mark();
    Elements row = new Elements(workspace, field, 1, 2);
    row.put(0, 0, a.bytes, 0);
    row.putOne(0, 1);
    if (row.reduce(1)[0] < 0) {
      throw new ArithmeticException("zero has no inverse");
    }
    Element inverse = zero();
    workspace.get(row.at(0, 1), inverse.bytes, 0, field.m());
    workspace.release(mark);
    return inverse;
  }

  @Override
  public Element frobenius(Element a, int times) {
    return new Element(field.frobenius(a.bytes, times, new byte[field.m()]));
  }
}
