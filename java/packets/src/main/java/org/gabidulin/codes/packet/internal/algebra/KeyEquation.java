package org.gabidulin.codes.packet.internal.algebra;

import java.util.Arrays;
import java.util.Optional;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;

/**
 * Finds the combinations of a subspace's rows that are clean in some lanes.
 *
 * <p>It looks for the sums of checks that vanish in those lanes. Such a sum weighs row i &lt; n
 * with Λ(x^i), for a linearized polynomial Λ that is zero on the free columns' locators, and
 * deviation z with some μ_z. Its conjugates up to a <em>depth</em> must vanish too. So for each j
 * below that, a lane with the checks' values s and the deviations y gives the equation
 *
 * <pre>Σ λ_t σ^−j(s_(j+t)) + Σ μ_z σ^−j(y_z) = 0.</pre>
 *
 * <p>The weights of the solutions, taken plane by plane, span the clean combinations in two cases:
 * at depth 1 if the errors are independent over the lanes' field, and at any depth that no lane's
 * error rank exceeds, if k + depth dimensions are clean.
 */
final class KeyEquation {
  private final Syndromes syndromes;
  private final Subspace space;
  private final Workspace workspace;
  private final LaneField field;

  /** How many coefficients Λ has. They are the first unknowns, and the μ_z follow. */
  private final int terms;

  private final int unknowns;
  private final Elements equations;

  /** For each unknown, the equation of which it is the pivot, or -1. */
  private final int[] pivotRows;

  private final int errorRank;

  /** The depth is from 1 to the subspace's rank less k, or else is 1. */
  KeyEquation(Syndromes syndromes, int[] lanes, int depth) {
    this.syndromes = syndromes;
    this.space = syndromes.space();
    this.workspace = space.workspace();
    this.field = syndromes.field();
    this.terms = syndromes.redundancy() - depth + 1;
    this.unknowns = terms + space.deviations();
    byte[][] locators = space.locators();
    int count = locators.length + lanes.length * depth;
    this.equations = new Elements(workspace, field, count, unknowns);
    for (int l = 0; l < locators.length; l++) {
      for (int t = 0; t < terms; t++) {
        equations.put(l, t, locators[l], t);
      }
    }
    byte[] value = LaneField.element(field.m());
    for (int i = 0; i < lanes.length; i++) {
      for (int check = 0; check < syndromes.count(); check++) {
        syndromes.values().element(check, lanes[i], value);
        enter(locators.length + i * depth, depth, check, value);
      }
    }
    this.pivotRows = new int[unknowns];
    Arrays.fill(pivotRows, -1);
    int[] pivots = equations.reduce(unknowns);
    int rank = 0;
    for (int row = 0; row < count; row++) {
      if (pivots[row] >= 0) {
        pivotRows[pivots[row]] = row;
        rank++;
      }
    }
    this.errorRank = rank - locators.length;
  }

  /** Enters one of a lane's values in each of that lane's equations that has it. */
  private void enter(int firstRow, int depth, int check, byte[] value) {
    int deviation = check - syndromes.redundancy();
    for (int j = 0; j < depth; j++) {
      if (deviation >= 0) {
        equations.put(firstRow + j, terms + deviation, value, -j);
      } else if (check >= j && check - j < terms) {
        equations.put(firstRow + j, check - j, value, -j);
      }
    }
  }

  /** No codeword explains the subspace with fewer forged dimensions. */
  int errorRank() {
    return errorRank;
  }

  /**
   * A basis of the clean combinations, as a weight for each of the subspace's rows. There is none
   * unless they are {@link #errorRank} dimensions fewer than the subspace, as in both cases above.
   * The caller verifies them.
   */
  Optional<byte[]> cleanCombinations() {
    int width = space.rowCount();
    int expected = space.dimension() - errorRank;
    byte[] basis = new byte[(expected + field.m()) * width];
    int found = 0;
    for (int free = 0; free < unknowns && found < expected; free++) {
      if (pivotRows[free] < 0) {
        int mark = workspace.mark();
        Arrays.fill(basis, found * width, basis.length, (byte) 0);
        writePlanes(solution(free), basis, found * width);
        found = keepIndependent(basis, found + field.m(), width);
        workspace.release(mark);
      }
    }
    return found == expected ? Optional.of(Arrays.copyOf(basis, found * width)) : Optional.empty();
  }

  /** The solution in which one unknown without a pivot is 1, and the others are 0. */
  private Elements solution(int free) {
    Elements solution = new Elements(workspace, field, unknowns, 1);
    solution.putOne(free, 0);
    for (int t = 0; t < free; t++) {
      if (pivotRows[t] >= 0) {
        workspace.copy(equations.at(pivotRows[t], free), solution.at(t, 0), field.m());
      }
    }
    return solution;
  }

  /** Writes the m planes of a solution's weights. Λ(x^i) is x^i Σ ζ^(it) λ_t. */
  private void writePlanes(Elements solution, byte[] planes, int start) {
    int m = field.m();
    int n = space.shape().n();
    int width = space.rowCount();
    int a = field.a();
    Rows sums = workspace.allocate(n, m);
    workspace.multiply(sums, syndromes.roots(), solution.column(0), n, terms, m);
    byte[] weight = new byte[m];
    for (int i = 0; i < width; i++) {
      if (!space.isFree(i)) {
        int shift = i < n ? i : 0;
        workspace.get(i < n ? sums.at(i) : solution.at(terms + i - n, 0), weight, 0, m);
        for (int p = 0; p < shift; p++) {
          planes[start + p * width + i] = (byte) field.bytes().multiply(a, weight[m - shift + p]);
        }
        for (int p = shift; p < m; p++) {
          planes[start + p * width + i] = weight[p - shift];
        }
      }
    }
  }

  /** Replaces some rows by a basis of their span, and returns its size. */
  private int keepIndependent(byte[] rows, int count, int width) {
    Rows copy = workspace.allocate(count, width);
    for (int i = 0; i < count; i++) {
      workspace.put(copy.at(i), rows, i * width, width);
    }
    int[] pivots = workspace.reduce(copy, count, width, width);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (pivots[i] >= 0) {
        workspace.get(copy.at(i), rows, kept++ * width, width);
      }
    }
    return kept;
  }
}
