package org.gabidulin.codes.packet.internal.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Solves the checks for a subspace's missing dimensions, and tells whether the rest then vanish.
 *
 * <p>Each free column has an unknown payload u_l, and a locator w_l. Without errors, check j has
 * the value Σ σ^j(w_l) u_l. The σ^j(w_l) form a Moore matrix, so the first checks give the
 * unknowns. The elimination is done on that small matrix and on lane 0, and only then applied to
 * all lanes.
 */
final class Completion {
  private final Syndromes syndromes;
  private final Workspace workspace;
  private final Shape shape;
  private final byte[][] locators;
  private final int unknowns;

  /** A row for each check: the Moore matrix, lane 0, and the weight of each of the first checks. */
  private final Elements system;

  private @Nullable Planes solved;

  Completion(Syndromes syndromes) {
    this.syndromes = syndromes;
    this.workspace = syndromes.space().workspace();
    this.shape = syndromes.space().shape();
    this.locators = syndromes.space().locators();
    this.unknowns = locators.length;
    int checks = unknowns == 0 ? 0 : syndromes.redundancy();
    this.system = new Elements(workspace, syndromes.field(), checks, 2 * unknowns + 1);
    byte[] value = LaneField.element(syndromes.field().m());
    for (int j = 0; j < checks; j++) {
      for (int l = 0; l < unknowns; l++) {
        system.put(j, l, locators[l], j);
      }
      if (unknowns < checks) {
        system.put(j, unknowns, syndromes.values().element(j, 0, value), 0);
      }
      if (j < unknowns) {
        system.putOne(j, unknowns + 1 + j);
      }
    }
    if (unknowns > 0) {
      system.reduce(unknowns);
    }
  }

  /** The unknowns in every lane, and then what is left of the other n − k checks. */
  private Planes solved() {
    if (unknowns == 0) {
      return syndromes.values();
    }
    if (solved == null) {
      Planes values = syndromes.values();
      int checks = syndromes.redundancy();
      int m = syndromes.field().m();
      solved = new Planes(workspace, syndromes.field(), checks, shape.lanes());
      Rows rows = solved.rows();
      workspace.multiply(
          rows, system.column(unknowns + 1), values.shiftsOf(0), checks, m, values.size());
      for (int j = 1; j < unknowns; j++) {
        workspace.multiplyAdd(
            rows, system.column(unknowns + 1 + j), values.shiftsOf(j), checks, m, values.size());
      }
      for (int j = unknowns; j < checks; j++) {
        solved.add(j, values.rows().from(j));
      }
    }
    return solved;
  }

  /** Where a check that must vanish has its row. */
  private Planes residuals(int check) {
    return check < syndromes.redundancy() ? solved() : syndromes.values();
  }

  /** A lane that is no codeword, or -1 if every lane is one. */
  int disagreeingLane() {
    for (int j = unknowns; unknowns > 0 && j < syndromes.redundancy(); j++) {
      if (!system.isZero(j, unknowns)) {
        return 0;
      }
    }
    int lane = -1;
    for (int j = syndromes.count() - 1; j >= unknowns && lane < 0; j--) {
      lane = residuals(j).nonzeroLane(j);
    }
    return lane;
  }

  /**
   * The rank of what is left of the n − k checks in the first lanes. No codeword explains the
   * subspace with fewer forged dimensions. It is what a {@link KeyEquation} would find, for less
   * work.
   */
  int errorRank(int lanes) {
    LaneField field = syndromes.field();
    int m = field.m();
    int left = syndromes.redundancy() - unknowns;
    Elements residuals = new Elements(workspace, field, left, lanes);
    Planes firstValues = new Planes(workspace, field, lanes * unknowns, 1);
    byte[] value = LaneField.element(m);
    for (int lane = 0; lane < lanes; lane++) {
      for (int j = 0; j < syndromes.redundancy(); j++) {
        int at =
            j < unknowns
                ? firstValues.rows().at(lane * unknowns + j)
                : residuals.at(j - unknowns, lane);
        workspace.putShort(at, syndromes.values().element(j, lane, value), 0, m);
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      for (int j = 0; j < unknowns; j++) {
        workspace.multiplyAdd(
            residuals.column(lane),
            system.column(unknowns + 1 + j).from(unknowns),
            firstValues.shiftsOf(lane * unknowns + j),
            left,
            m,
            m);
      }
    }
    return (int) Arrays.stream(residuals.reduce(lanes)).filter(pivot -> pivot >= 0).count();
  }

  /** Every lane that is no codeword, ascending. */
  int[] disagreeingLanes() {
    byte[] marks = new byte[shape.lanes()];
    for (int j = unknowns; j < syndromes.count(); j++) {
      residuals(j).markNonzeroLanes(j, marks);
    }
    return IntStream.range(0, marks.length).filter(lane -> marks[lane] != 0).toArray();
  }

  /** Writes the k data payloads, once every lane agrees. That spoils the syndromes' payloads. */
  void readMessage(byte[] message) {
    int k = shape.k();
    int size = shape.payloadSize();
    Rows payloads = syndromes.payloads().rows();
    if (unknowns > 0) {
      byte[] shares = new byte[k * unknowns];
      for (int at = 0, i = 0; i < k; i++) {
        for (byte[] locator : locators) {
          shares[at++] = locator[i];
        }
      }
      Rows matrix = new Rows(workspace.rowOf(shares).at(), unknowns);
      workspace.multiplyAdd(payloads, matrix, solved().rows(), k, unknowns, size);
    }
    for (int i = 0; i < k; i++) {
      workspace.get(payloads.at(i), message, i * size, size);
    }
  }
}
