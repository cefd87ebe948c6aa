package org.gabidulin.codes.packet.internal.algebra;

import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * The code's checks, applied to every lane of a subspace whose rank is at least k.
 *
 * <p>A codeword c obeys Σ σ^j(x^i) c_i = 0 for each j &lt; n − k, and a deviation must be zero.
 *
 * @param payloads the payloads of the subspace's first n rows, taken for the c_i
 * @param values those n − k sums, and then the deviations' payloads
 * @param roots the n by n matrix of ζ^(ij)
 */
record Syndromes(Subspace space, LaneField field, Planes payloads, Planes values, Rows roots) {
  static Syndromes of(Subspace space) {
    Workspace workspace = space.workspace();
    Shape shape = space.shape();
    LaneField field = LaneField.of(shape);
    int redundancy = shape.n() - shape.k();
    Planes payloads = new Planes(workspace, field, shape.n(), shape.lanes());
    Planes values = new Planes(workspace, field, redundancy + space.deviations(), shape.lanes());
    Rows roots = field.roots(workspace, shape.n());
    int used = shape.n();
    while (space.isFree(used - 1)) {
      used--;
    }
    space.payloads(payloads.rows(), 0, used);
    workspace.multiply(
        values.rows(), roots, payloads.skewed(used), redundancy, used, values.size());
    space.payloads(values.rows().from(redundancy), shape.n(), space.deviations());
    return new Syndromes(space, field, payloads, values, roots);
  }

  /**
   * Syndromes that serve a part of the subspace. Without deviations these very ones do: the
   * payloads of the rows that the part lacks are taken up by its unknowns.
   */
  Syndromes restrictedTo(Subspace part) {
    return space.deviations() == 0 ? new Syndromes(part, field, payloads, values, roots) : of(part);
  }

  int redundancy() {
    return space.shape().n() - space.shape().k();
  }

  /** The number of rows of values. */
  int count() {
    return redundancy() + space.deviations();
  }
}
