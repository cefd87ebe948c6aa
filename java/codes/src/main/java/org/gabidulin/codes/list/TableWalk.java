package org.gabidulin.codes.list;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.Logarithms;

/**
 * The walk in table arithmetic. A row is the k + t values of A, then the t + 1 values of D. Each
 * loop runs over the lanes, whose look-ups do not wait for each other.
 */
final class TableWalk implements Walk {
  private static final int MAX_LANES = 512;

  private final Logarithms tables;
  private final SkewRing<Element> ring;
  private final int k;
  private final int t;
  private final int lanes;
  private final int[][] generators;

  /** Entry i of a lane's row is row[i] + offsets[i][lane]. */
  private final int[] row;

  private final int[][] offsets;
  private final int[][] logD;

  /** The logarithm of −1/D_0. */
  private final int[] scale;

  private final int[] sum;
  private final int[][] quotient;

  /** While coefficient i of A + D∘f is summed, entry j is the logarithm of σ^(i−j)(f_j). */
  private final int[][] conjugates;

  TableWalk(
      Logarithms tables,
      SkewRing<Element> ring,
      int k,
      int t,
      List<SkewPolynomial<Element>> start,
      List<List<SkewPolynomial<Element>>> all) {
    this.tables = tables;
    this.ring = ring;
    this.k = k;
    this.t = t;
    row = values(start);
    offsets = new int[row.length][MAX_LANES];
    int p = ring.field().characteristic();
    int kept = 0;
    int filled = 1;
    for (; kept < all.size() && filled * p <= MAX_LANES; kept++, filled *= p) {
      spread(values(all.get(kept)), filled, filled * p);
    }
    lanes = filled;
    generators = all.stream().skip(kept).map(this::values).toArray(int[][]::new);
    logD = new int[t + 1][lanes];
    scale = new int[lanes];
    sum = new int[lanes];
    quotient = new int[k][lanes];
    conjugates = new int[k][lanes];
  }

  private int[] values(List<SkewPolynomial<Element>> pair) {
    return Stream.concat(
            ring.coefficients(pair.get(0), k + t).stream(),
            ring.coefficients(pair.get(1), t + 1).stream())
        .mapToInt(tables::value)
        .toArray();
  }

  /** Fills further lanes with the filled ones plus each multiple of a generator. */
  private void spread(int[] generator, int filled, int end) {
    for (int i = 0; i < generator.length; i++) {
      for (int lane = filled; lane < end; lane++) {
        offsets[i][lane] = tables.add(offsets[i][lane - filled], generator[i]);
      }
    }
  }

  @Override
  public int lanes() {
    return lanes;
  }

  @Override
  public void add(int generator) {
    for (int i = 0; i < row.length; i++) {
      row[i] = tables.add(row[i], generators[generator][i]);
    }
  }

  /** Divides from the low end. Nearly every lane leaves at the remainder's first coefficient. */
  @Override
  public List<SkewPolynomial<Element>> quotients() {
    for (int j = 0; j <= t; j++) {
      load(k + t + j, 0, lanes);
      tables.logs(sum, logD[j]);
    }
    for (int lane = 0; lane < lanes; lane++) {
      scale[lane] = tables.negatedInverse(logD[0][lane]);
    }
    for (int i = 0; i < k; i++) {
      coefficient(i, 0, lanes);
      solve(quotient[i]);
      tables.logs(quotient[i], conjugates[i]);
    }
    coefficient(k, 0, lanes);
    var found = new ArrayList<SkewPolynomial<Element>>();
    for (int lane = 0; lane < lanes; lane++) {
      if (sum[lane] == 0 && logD[0][lane] != tables.log(0) && restIsZero(lane)) {
        found.add(polynomial(lane));
      }
    }
    return found;
  }

  private void load(int i, int from, int to) {
    int shared = row[i];
    int[] offset = offsets[i];
    for (int lane = from; lane < to; lane++) {
      sum[lane] = tables.add(shared, offset[lane]);
    }
  }

  /** Sums coefficient i of A + D∘f in some lanes, without the term D_0·f_i. */
  private void coefficient(int i, int from, int to) {
    load(i, from, to);
    for (int j = Math.max(0, i - t); j < Math.min(i, k); j++) {
      int[] conjugate = conjugates[j];
      int[] factor = logD[i - j];
      for (int lane = from; lane < to; lane++) {
        int next = tables.sigma(conjugate[lane]);
        conjugate[lane] = next;
        sum[lane] = tables.add(sum[lane], tables.product(factor[lane], next));
      }
    }
  }

  private void solve(int[] into) {
    for (int lane = 0; lane < lanes; lane++) {
      into[lane] = tables.product(tables.log(sum[lane]), scale[lane]);
    }
  }

  private boolean restIsZero(int lane) {
    for (int i = k + 1; i < k + t && sum[lane] == 0; i++) {
      coefficient(i, lane, lane + 1);
    }
    return sum[lane] == 0;
  }

  private SkewPolynomial<Element> polynomial(int lane) {
    return ring.polynomial(Stream.of(quotient).map(f -> tables.element(f[lane])).toList());
  }
}
