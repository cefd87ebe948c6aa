package org.gabidulin.codes.internal.sliced;

import java.util.BitSet;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.internal.reference.PlainCode;

/**
 * A {@link LockStepPlan} as the Java engine reads it. A constant is the list of its normal
 * coordinates that are 1, as unsigned bytes.
 */
public final class SlicedConstants {
  final int bits;
  final int n;
  final int k;
  final int radius;
  final int sigmaShift;
  final boolean systematic;

  /** Entry j lists the user's digits that add up to normal coordinate j. */
  final byte[][] toNormal;

  /** Entry j lists the normal coordinates that add up to the user's digit j. */
  final byte[][] toUser;

  /** Entry j lists the i for which β_0·β_i has coordinate j. */
  final byte[][] table;

  final byte[][][] newton;
  final byte[][][] newtonValues;

  /** Entry [i][j] is σ^i(g_j). */
  final byte[][][] generator;

  /** Entry [j][i] is σ^j(Π_i). */
  final byte[][][] annihilator;

  final byte[][] annihilatorValues;

  public SlicedConstants(PlainCode code) {
    var plan = new LockStepPlan(code);
    NormalBasis basis = plan.basis();
    bits = basis.size();
    n = code.n();
    k = code.k();
    radius = code.radius();
    sigmaShift = plan.sigmaShift();
    systematic = code.isSystematic();
    toNormal = columns(basis::powerOfAlpha);
    toUser = columns(i -> digits(basis.element(i)));
    table = columns(basis::product);
    newton = constants(basis, k, k, plan::newton, 0);
    newtonValues = constants(basis, k, n, plan::newtonValue, 0);
    generator = constants(basis, k, n, (i, j) -> code.points().get(j), sigmaShift);
    annihilator = constants(basis, radius + 1, k + 1, (j, i) -> plan.annihilator(i), sigmaShift);
    annihilatorValues = constants(basis, 1, n, (i, j) -> plan.annihilatorValue(j), 0)[0];
  }

  private BitSet digits(Element a) {
    var digits = new BitSet();
    IntStream.range(0, bits).forEach(i -> digits.set(i, a.digit(i) != 0));
    return digits;
  }

  private byte[][] columns(IntFunction<BitSet> row) {
    BitSet[] rows = IntStream.range(0, bits).mapToObj(row).toArray(BitSet[]::new);
    var columns = new byte[bits][];
    for (int j = 0; j < bits; j++) {
      var column = new BitSet();
      for (int i = 0; i < bits; i++) {
        column.set(i, rows[i].get(j));
      }
      columns[j] = list(column, 0);
    }
    return columns;
  }

  /** Returns a table of constants, with row i moved up by i·shift places. */
  private byte[][][] constants(
      NormalBasis basis,
      int rows,
      int columns,
      BiFunction<Integer, Integer, Element> entry,
      int shift) {
    var constants = new byte[rows][columns][];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        constants[i][j] = list(basis.coordinates(entry.apply(i, j)), i * shift);
      }
    }
    return constants;
  }

  private byte[] list(BitSet ones, int shift) {
    var list = new byte[ones.cardinality()];
    for (int i = 0, bit = ones.nextSetBit(0); bit >= 0; bit = ones.nextSetBit(bit + 1)) {
      list[i++] = (byte) ((bit + shift) % bits);
    }
    return list;
  }
}
