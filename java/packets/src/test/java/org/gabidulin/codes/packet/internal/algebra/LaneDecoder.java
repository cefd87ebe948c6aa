package org.gabidulin.codes.packet.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.packet.internal.algebra.LaneElements.Element;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/** Decodes one lane as a Kötter–Kschischang word, with the general interpolation. */
final class LaneDecoder {
  private final Shape shape;
  private final LaneElements elements;
  private final SkewRing<Element> ring;
  private final List<Element> points;

  LaneDecoder(Shape shape, Workspace workspace) {
    this.shape = shape;
    this.elements = new LaneElements(LaneField.of(shape), workspace);
    this.ring = SkewRing.of(elements, 1);
    this.points = points(shape, elements);
  }

  /** The points at which the code's words are the values of the polynomials of degree below k. */
  static List<Element> points(Shape shape, LaneElements elements) {
    LaneField field = elements.field();
    List<Element> points = new ArrayList<>();
    for (int i = 0; i < shape.n(); i++) {
      int inverse = field.bytes().inverse(field.differences(i, i, 0, shape.n()));
      int scale = field.bytes().multiply(field.zeta(i * (shape.k() - 1)), inverse);
      points.add(elements.monomial(scale, -i));
    }
    return points;
  }

  /** The part of the subspace that fits the lane's nearest codeword, if one is near enough. */
  Optional<Subspace> agreeingIn(Subspace space, int lane) {
    List<List<Element>> pairs = pairs(space, lane);
    return UniqueDecoding.solve(ring, pairs, shape.k())
        .map(solution -> fitting(space, pairs, solution.polynomial()));
  }

  /** A pair (x, y) for each row: the point that its coefficients stand for, and its lane. */
  private List<List<Element>> pairs(Subspace space, int lane) {
    Workspace workspace = space.workspace();
    int mark = workspace.mark();
    Planes payloads = new Planes(workspace, elements.field(), space.rowCount(), shape.lanes());
    space.payloads(payloads.rows(), 0, space.rowCount());
    List<List<Element>> pairs = new ArrayList<>();
    for (int row = 0; row < space.rowCount(); row++) {
      Element x = elements.zero();
      for (int i = 0; i < shape.n(); i++) {
        int coefficient = space.coefficient(row, i);
        if (coefficient != 0) {
          x = elements.add(x, elements.multiply(elements.monomial(coefficient, 0), points.get(i)));
        }
      }
      pairs.add(List.of(x, new Element(payloads.element(row, lane, new byte[elements.degree()]))));
    }
    workspace.release(mark);
    return pairs;
  }

  /** The combinations of the rows in which y − f(x) vanishes: a kernel over GF(256). */
  private Subspace fitting(Subspace space, List<List<Element>> pairs, SkewPolynomial<Element> f) {
    Workspace workspace = space.workspace();
    int m = elements.degree();
    int count = pairs.size();
    Rows errors = workspace.zeros(count, m + count);
    for (int row = 0; row < count; row++) {
      List<Element> pair = pairs.get(row);
      Element error = elements.subtract(pair.get(1), ring.evaluate(f, pair.get(0)));
      workspace.put(errors.at(row), error.bytes, 0, m);
      workspace.put(errors.at(row) + m + row, 1);
    }
    int[] pivots = workspace.reduce(errors, count, m, m + count);
    byte[] kernel = new byte[count * count];
    for (int row = 0; row < count; row++) {
      if (pivots[row] < 0) {
        workspace.get(errors.at(row) + m, kernel, row * count, count);
      }
    }
    return space.spannedBy(kernel);
  }
}
