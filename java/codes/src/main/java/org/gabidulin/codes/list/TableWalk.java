package org.gabidulin.codes.list;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.jspecify.annotations.Nullable;

/**
 * The walk in table arithmetic, which allocates nothing for a row that fails. A row is the k + t
 * values of A, then the t + 1 values of D.
 */
final class TableWalk implements Walk {
  private final Logarithms tables;
  private final SkewRing<Element> ring;
  private final int k;
  private final int t;
  private final int[] row;
  private final int[][] generators;
  private final int[] logD;
  private final int[] quotient;

  /** While coefficient i of A + D∘f is summed, entry j is the logarithm of σ^(i−j)(f_j). */
  private final int[] conjugates;

  TableWalk(
      Logarithms tables,
      SkewRing<Element> ring,
      int k,
      int t,
      List<SkewPolynomial<Element>> start,
      List<List<SkewPolynomial<Element>>> generators) {
    this.tables = tables;
    this.ring = ring;
    this.k = k;
    this.t = t;
    this.row = values(start);
    this.generators = generators.stream().map(this::values).toArray(int[][]::new);
    this.logD = new int[t + 1];
    this.quotient = new int[k];
    this.conjugates = new int[k];
  }

  private int[] values(List<SkewPolynomial<Element>> pair) {
    return Stream.concat(
            ring.coefficients(pair.get(0), k + t).stream(),
            ring.coefficients(pair.get(1), t + 1).stream())
        .mapToInt(tables::value)
        .toArray();
  }

  @Override
  public void add(int generator) {
    int[] step = generators[generator];
    for (int i = 0; i < row.length; i++) {
      row[i] = tables.add(row[i], step[i]);
    }
  }

  @Override
  public @Nullable SkewPolynomial<Element> quotient() {
    return divides()
        ? ring.polynomial(Arrays.stream(quotient).mapToObj(tables::element).toList())
        : null;
  }

  /** Divides from the low end, and leaves at the first coefficient of a remainder. */
  private boolean divides() {
    if (row[k + t] == 0) {
      return false;
    }
    for (int j = 0; j <= t; j++) {
      logD[j] = tables.log(row[k + t + j]);
    }
    int scale = tables.negatedInverse(logD[0]);
    for (int i = 0; i < k + t; i++) {
      int sum = row[i];
      for (int j = Math.max(0, i - t); j < Math.min(i, k); j++) {
        conjugates[j] = tables.sigma(conjugates[j]);
        sum = tables.add(sum, tables.product(logD[i - j], conjugates[j]));
      }
      if (i < k) {
        quotient[i] = tables.product(tables.log(sum), scale);
        conjugates[i] = tables.log(quotient[i]);
      } else if (sum != 0) {
        return false;
      }
    }
    return true;
  }
}
