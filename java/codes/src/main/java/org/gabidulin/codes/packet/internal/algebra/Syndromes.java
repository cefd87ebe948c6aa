package org.gabidulin.codes.packet.internal.algebra;

import org.gabidulin.codes.packet.internal.rows.ByteField;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * The code's checks, applied to every lane of a subspace whose rank is at least k.
 *
 * <p>A codeword c obeys Σ σ^j(x^i) c_i = 0 for each j &lt; n − k, and a deviation must be zero. A
 * row here is one such check: its value in each lane, and beside that its weight for each row of
 * the subspace. For a free column the weight is that of the unknown payload. Elimination over the
 * lanes' field first finds those unknowns, one a row. The rows that are left must then vanish.
 */
final class Syndromes {
  private final Subspace space;
  private final Workspace workspace;
  private final Shape shape;
  private final LaneField field;
  private final int checks;
  private final Planes payloads;
  private final Planes values;
  private final Planes weights;

  /** The n − k by n matrix of ζ^(ij), row after row. */
  private final byte[] roots;

  private final byte[][] shares;

  /** Computes the checks, and solves for the missing dimensions. */
  Syndromes(Subspace space) {
    this.space = space;
    this.workspace = space.workspace();
    this.shape = space.shape();
    this.field = LaneField.of(shape);
    this.checks = shape.n() - shape.k() + space.deviations();
    this.payloads = new Planes(workspace, field, shape.n(), shape.lanes());
    this.values = new Planes(workspace, field, checks + 1, shape.lanes());
    this.weights = new Planes(workspace, field, checks + 1, space.rowCount());
    this.roots = field.roots(shape.n() - shape.k(), shape.n());
    this.shares = space.shares();
    if (shares.length > 0) {
      fillWeights();
    }
    fillValues();
    // The free columns' weights form a Moore matrix, so no leading minor is zero.
    int[] free = space.free();
    for (int row = 0; row < free.length; row++) {
      eliminate(weights, row, free[row], 0, shape.n() - shape.k());
    }
  }

  /** Left until the first elimination, which a complete and clean generation never needs. */
  private void fillWeights() {
    int n = shape.n();
    int redundancy = n - shape.k();
    int width = space.rowCount();
    int[] free = space.free();
    ByteField bytes = field.bytes();
    byte[] row = new byte[weights.size()];
    for (int j = 0; j < redundancy; j++) {
      for (int i = 0; i < n; i++) {
        row[i * width + i] = roots[j * n + i];
      }
      for (int l = 0; l < free.length; l++) {
        for (int i = 0; i < free[l]; i++) {
          row[i * width + free[l]] = (byte) bytes.multiply(roots[j * n + i], shares[l][i]);
        }
      }
      workspace.put(weights.rows().at(j), row, 0, row.length);
    }
    for (int z = 0; z < space.deviations(); z++) {
      workspace.clear(weights.rows().at(redundancy + z), weights.size());
      workspace.put(weights.at(redundancy + z, 0, n + z), 1);
    }
  }

  private void fillValues() {
    int redundancy = shape.n() - shape.k();
    int used = shape.n();
    while (space.isFree(used - 1)) {
      used--;
    }
    Rows matrix = new Rows(workspace.rowOf(roots).at(), shape.n());
    space.payloads(payloads.rows(), 0, used);
    workspace.multiply(
        values.rows(), matrix, payloads.skewed(used), redundancy, used, values.size());
    space.payloads(values.rows().from(redundancy), shape.n(), space.deviations());
  }

  /**
   * Clears a lane of the values or of the weights in the rows from first to end, by multiples of
   * the pivot row. If that is among them, its own entry becomes 1.
   */
  private void eliminate(Planes side, int pivotRow, int lane, int first, int end) {
    int m = field.m();
    int count = end - first;
    Planes inverse = new Planes(workspace, field, 1, 1);
    workspace.put(inverse.rows().at(), field.inverse(side.element(pivotRow, lane)), 0, m);
    Rows entries = workspace.allocate(count, m);
    for (int row = first; row < end; row++) {
      byte[] entry = side.element(row, lane);
      entry[0] ^= (byte) (row == pivotRow ? 1 : 0);
      workspace.put(entries.at(row - first), entry, 0, m);
    }
    Rows factors = workspace.allocate(count, m);
    workspace.multiply(factors, entries, inverse.shiftsOf(0), count, m, m);
    weights.addMultiples(first, count, factors, pivotRow, checks);
    values.addMultiples(first, count, factors, pivotRow, checks);
  }

  /** A lane that is no codeword, or -1 if every lane is one. */
  int disagreeingLane() {
    int lane = -1;
    for (int row = space.free().length; row < checks && lane < 0; row++) {
      lane = values.nonzeroLane(row);
    }
    return lane;
  }

  /** Writes the k data payloads, once every lane agrees. */
  void readMessage(byte[] message) {
    int size = shape.payloadSize();
    if (shares.length > 0) {
      byte[] transposed = new byte[shape.k() * shares.length];
      for (int at = 0, i = 0; i < shape.k(); i++) {
        for (byte[] share : shares) {
          transposed[at++] = share[i];
        }
      }
      Rows matrix = new Rows(workspace.rowOf(transposed).at(), shares.length);
      workspace.multiplyAdd(payloads.rows(), matrix, values.rows(), shape.k(), shares.length, size);
    }
    for (int i = 0; i < shape.k(); i++) {
      workspace.get(payloads.rows().at(i), message, i * size, size);
    }
  }

  /**
   * Eliminates further, until each check that is left either has a pivot or vanishes in every lane.
   * This spoils {@link #disagreeingLane}.
   *
   * @return the number with a pivot; no codeword explains the subspace with fewer forged dimensions
   */
  int errorRank() {
    if (shares.length == 0) {
      fillWeights();
    }
    int rank = 0;
    for (int row = space.free().length; row < checks; row++) {
      int lane = values.nonzeroLane(row);
      if (lane >= 0) {
        rank++;
        if (row + 1 < checks) {
          eliminate(values, row, lane, row + 1, checks);
        }
      }
    }
    return rank;
  }

  /**
   * After {@link #errorRank}: the span of the vanishing checks' weights, taken plane by plane. It
   * holds every clean combination, and nothing else if the errors are independent over the lanes'
   * field, as random errors are.
   */
  Subspace vanishing() {
    int m = field.m();
    int width = space.rowCount();
    Rows combinations = workspace.allocate(checks * m, width);
    int count = 0;
    for (int row = space.free().length; row < checks; row++) {
      if (values.nonzeroLane(row) < 0) {
        for (int p = 0; p < m; p++) {
          workspace.copy(weights.at(row, p, 0), combinations.at(count++), width);
        }
      }
    }
    return space.spannedBy(combinations, count);
  }
}
