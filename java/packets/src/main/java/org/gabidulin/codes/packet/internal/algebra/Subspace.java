package org.gabidulin.codes.packet.internal.algebra;

import java.util.Arrays;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * Some combinations of the held packets, in a workspace. A row is a combination's n coefficients
 * and then its weight for each held packet, so payloads are computed only when they are wanted.
 *
 * <p>The rows are in reduced echelon form, and in order. Row i &lt; n has its leading coefficient
 * in column i, or is zero if that column is <em>free</em>: a dimension that is missing. The rows
 * from n on are the <em>deviations</em>, whose coefficients are all zero. An honest one has no
 * payload.
 */
final class Subspace {
  private static final int[] NONE = {};

  private final Workspace workspace;
  private final Shape shape;
  private final Rows held;
  private final int heldCount;
  private final Rows rows;

  /** For each row, the index that it had before ordering, or -1 for a free column. */
  private final int[] origins;

  private final int[] free;

  /**
   * Reduces and orders some rows.
   *
   * @param independent whether their weights are known to be; if so, each deviation comes from the
   *     row of its origin and earlier rows alone, and rows of zeros fill them up to n
   */
  private Subspace(
      Workspace workspace,
      Shape shape,
      Rows held,
      int heldCount,
      Rows spanning,
      int count,
      boolean independent) {
    this.workspace = workspace;
    this.shape = shape;
    this.held = held;
    this.heldCount = heldCount;
    int n = shape.n();
    int[] pivots = workspace.reduce(spanning, count, independent ? n : width(), width());
    int[] order = new int[n + count];
    Arrays.fill(order, -1);
    int end = n;
    for (int i = 0; i < count; i++) {
      if (pivots[i] >= 0 && pivots[i] < n) {
        order[pivots[i]] = i;
      } else if (independent || pivots[i] >= n) {
        order[end++] = i;
      }
    }
    this.origins = Arrays.copyOf(order, end);
    boolean inOrder = independent;
    for (int i = 0; i < count; i++) {
      inOrder &= order[i] == i;
    }
    this.rows = inOrder ? spanning : workspace.zeros(end, width());
    int freeCount = 0;
    for (int i = 0; i < end; i++) {
      if (origins[i] < 0) {
        order[freeCount++] = i;
      } else if (!inOrder) {
        workspace.copy(spanning.at(origins[i]), rows.at(i), width());
      }
    }
    this.free = Arrays.copyOf(order, freeCount);
  }

  /** The span of the held rows, laid out as in {@link Span}. */
  static Subspace whole(Workspace workspace, Shape shape, Rows held, int count) {
    int n = shape.n();
    Rows spanning = workspace.zeros(Math.max(n, count), n + count);
    for (int i = 0; i < count; i++) {
      workspace.copy(held.at(i) + shape.payloadSize(), spanning.at(i), n);
      workspace.put(spanning.at(i) + n + i, 1);
    }
    return new Subspace(workspace, shape, held, count, spanning, count, true);
  }

  /** The span of some combinations, each with a weight for each of this subspace's rows. */
  Subspace spannedBy(byte[] weights) {
    int count = weights.length / rowCount();
    Rows combinations = new Rows(workspace.rowOf(weights).at(), rowCount());
    Rows spanning = workspace.allocate(count, width());
    workspace.multiply(spanning, combinations, rows, count, rowCount(), width());
    return new Subspace(workspace, shape, held, heldCount, spanning, count, false);
  }

  private int width() {
    return shape.n() + heldCount;
  }

  Workspace workspace() {
    return workspace;
  }

  Shape shape() {
    return shape;
  }

  int rowCount() {
    return origins.length;
  }

  int dimension() {
    return origins.length - free.length;
  }

  /** The dimension of the coefficients alone. */
  int rank() {
    return shape.n() - free.length;
  }

  int deviations() {
    return origins.length - shape.n();
  }

  boolean isFree(int row) {
    return origins[row] < 0;
  }

  int coefficient(int row, int column) {
    return workspace.get(rows.at(row) + column);
  }

  /**
   * For each free column, its <em>locator</em> in the lanes' field. The coefficient of x^i is the
   * share that the column's unknown payload has in entry i of the codeword.
   */
  byte[][] locators() {
    byte[][] locators = new byte[free.length][];
    for (int l = 0; l < free.length; l++) {
      locators[l] = LaneField.element(Shape.laneSize(shape.n()));
      workspace.gather(rows.at() + free[l], rows.stride(), locators[l], 0, free[l]);
      locators[l][free[l]] = 1;
    }
    return locators;
  }

  /** Computes the payloads of a run of rows. */
  void payloads(Rows target, int first, int count) {
    Rows weights = new Rows(rows.at(first) + shape.n(), rows.stride());
    workspace.multiply(target, weights, held, count, heldCount, shape.payloadSize());
  }

  /** Of a whole span: the held packets that depend on those before them, ascending. */
  int[] dependentRows() {
    int count = deviations();
    if (count == 0) {
      return NONE;
    }
    Rows payloads = workspace.allocate(count, shape.payloadSize());
    payloads(payloads, shape.n(), count);
    int[] pivots = workspace.reduce(payloads, count, shape.payloadSize(), shape.payloadSize());
    int[] dependent = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      if (pivots[i] < 0) {
        dependent[found++] = origins[shape.n() + i];
      }
    }
    return Arrays.copyOf(dependent, found);
  }
}
