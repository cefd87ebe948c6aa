package org.gabidulin.codes.internal.sliced;

import java.util.Arrays;

/**
 * The interpolation of 64 re-encoded words in lock step. A row is the cells of its residuals, then
 * W's coefficients, then D's; those above the radius never reach a result, and are dropped.
 */
final class SlicedRows {
  private final SlicedConstants constants;
  private final int steps;
  private final int terms;
  private final long[][] pivot;
  private final long[][] other;
  private final Multiplier byPivot;
  private final Multiplier byOther;
  private long[] spare;

  /** Plane j marks the lanes where d, the degree of b2's D, is at least j. */
  final long[] degreeAtLeast;

  /** The lanes where {@link #pivot} holds b2. */
  private long swapped;

  SlicedRows(SlicedConstants constants, Multiplier byPivot, Multiplier byOther) {
    this.constants = constants;
    this.byPivot = byPivot;
    this.byOther = byOther;
    steps = constants.n - constants.k;
    terms = constants.radius + 1;
    pivot = new long[steps + 2 * terms][constants.bits];
    other = new long[steps + 2 * terms][constants.bits];
    spare = new long[constants.bits];
    degreeAtLeast = new long[terms + 1];
  }

  /** Returns coefficient j of b2's W. */
  long[] w(int j) {
    return other[steps + j];
  }

  /** Returns coefficient j of b2's D. */
  long[] d(int j) {
    return other[steps + terms + j];
  }

  /** Interpolates the entries of a re-encoded word from k on. */
  void interpolate(long[][] word) {
    for (int cell = 0; cell < pivot.length; cell++) {
      Arrays.fill(pivot[cell], 0);
      Arrays.fill(other[cell], 0);
    }
    for (int i = 0; i < steps; i++) {
      for (byte coordinate : constants.annihilatorValues[constants.k + i]) {
        pivot[i][Byte.toUnsignedInt(coordinate)] = -1;
      }
      System.arraycopy(word[constants.k + i], 0, other[i], 0, constants.bits);
    }
    // In a normal basis, 1 has every coordinate set.
    Arrays.fill(pivot[steps], -1);
    Arrays.fill(d(0), -1);
    Arrays.fill(degreeAtLeast, 0);
    degreeAtLeast[0] = -1;
    swapped = 0;
    for (int i = 0; i < steps; i++) {
      choosePivot(i);
      update(i);
    }
    arrange(0, steps);
  }

  private void choosePivot(int i) {
    long inPivot = nonzero(pivot[i]);
    long inOther = nonzero(other[i]);
    long gamma = select(swapped, inOther, inPivot);
    long delta = select(swapped, inPivot, inOther);
    long second = delta & (~gamma | ~degreeAtLeast[i / 2 + 1]);
    for (int j = terms; j > 0; j--) {
      degreeAtLeast[j] |= second & degreeAtLeast[j - 1];
    }
    arrange(second, i);
  }

  /** Puts b2 in the pivot's place in the given lanes, and b1 in the rest. */
  private void arrange(long lanes, int firstCell) {
    long changed = swapped ^ lanes;
    swapped = lanes;
    for (int cell = firstCell; changed != 0 && cell < pivot.length; cell++) {
      swap(changed, pivot[cell], other[cell]);
    }
  }

  /** The Γ/Δ step at point i. */
  private void update(int i) {
    byPivot.expand(pivot[i]);
    byOther.expand(other[i]);
    for (int cell = i + 1; cell < steps; cell++) {
      byPivot.multiply(other[cell]);
      byOther.addProduct(other[cell], pivot[cell]);
      sigmaTerm(spare, pivot[cell]);
      finishRaise(cell);
    }
    for (int first = steps; first < pivot.length; first += terms) {
      updatePolynomial(first, Math.min(i + 1, terms));
    }
  }

  /** Coefficients that are zero in every lane, as about half are, cost no product. */
  private void updatePolynomial(int first, int most) {
    int pivotEnd = end(pivot, first, most);
    int otherEnd = end(other, first, most);
    for (int cell = first; cell < otherEnd; cell++) {
      byPivot.multiply(other[cell]);
    }
    for (int cell = first; cell < pivotEnd; cell++) {
      byOther.addProduct(other[cell], pivot[cell]);
    }
    if (pivotEnd > first && pivotEnd < first + terms) {
      sigmaTerm(pivot[pivotEnd], pivot[pivotEnd - 1]);
    }
    for (int cell = pivotEnd - 1; cell >= first; cell--) {
      if (cell == first) {
        Arrays.fill(spare, 0);
      } else {
        sigmaTerm(spare, pivot[cell - 1]);
      }
      finishRaise(cell);
    }
  }

  /** Returns the cell after the last that is nonzero in some lane. */
  private static int end(long[][] row, int first, int most) {
    int end = first + most;
    while (end > first && nonzero(row[end - 1]) == 0) {
      end--;
    }
    return end;
  }

  /**
   * With δ the pivot's discrepancy, Z is [δ, 1] where σ is squaring, and otherwise [σ(δ), δ]. This
   * is its term Z_1·σ(source).
   */
  private void sigmaTerm(long[] to, long[] source) {
    Multiplier.shift(to, source, constants.sigmaShift);
    if (constants.sigmaShift != 1) {
      byPivot.multiply(to);
    }
  }

  /** Replaces a cell of the pivot by Z_0 times it, plus the σ term that {@link #spare} holds. */
  private void finishRaise(int cell) {
    long[] old = pivot[cell];
    if (constants.sigmaShift == 1) {
      byPivot.addProduct(spare, old);
    } else {
      byPivot.addConjugateProduct(spare, old, constants.sigmaShift);
    }
    pivot[cell] = spare;
    spare = old;
  }

  static long nonzero(long[] a) {
    long lanes = 0;
    for (long plane : a) {
      lanes |= plane;
    }
    return lanes;
  }

  private static long select(long lanes, long there, long elsewhere) {
    return (lanes & there) | (~lanes & elsewhere);
  }

  private static void swap(long lanes, long[] a, long[] b) {
    for (int j = 0; j < a.length; j++) {
      long difference = (a[j] ^ b[j]) & lanes;
      a[j] ^= difference;
      b[j] ^= difference;
    }
  }
}
