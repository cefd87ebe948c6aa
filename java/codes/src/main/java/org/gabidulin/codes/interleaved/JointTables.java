package org.gabidulin.codes.interleaved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.internal.Logarithms;
import org.gabidulin.codes.interpolation.Step;

/**
 * The work of {@link JointModel} on one set of words, in a field small enough for tables.
 *
 * <p>A row is an array of values: the k lowest coefficients of each of its u + 1 polynomials, and
 * then its residuals, one for each point. Higher coefficients never reach the f^(j), which are
 * solved for from the low end. That leaves remainders unchecked, and the check of the errors' rank
 * stands in.
 */
final class JointTables {
  private final JointModel model;
  private final Logarithms tables;
  private final int order;
  private final int k;
  private final int residuals;
  private final int[][] rows;
  private final int[] degrees;

  JointTables(JointModel model, Logarithms tables, int[] points, List<List<Element>> words) {
    this.model = model;
    this.tables = tables;
    order = model.order();
    k = model.k();
    residuals = (order + 1) * k;
    int n = points.length;
    boolean stacked = model.shared() == Shared.LOCATIONS;
    rows = new int[order + 1][];
    degrees = new int[order + 1];
    for (int j = 0; j <= order; j++) {
      rows[j] = new int[residuals + (stacked ? n : order * n)];
      rows[j][j * k] = 1;
      degrees[j] = model.weight(j);
    }
    for (int j = 0; j < order; j++) {
      int first = residuals + (stacked ? 0 : j * n);
      System.arraycopy(points, 0, rows[stacked ? 0 : j], first, n);
      for (int i = 0; i < n; i++) {
        rows[stacked ? j + 1 : order][first + i] = tables.value(words.get(j).get(i));
      }
    }
  }

  Optional<Fit> solve() {
    for (int at = residuals; at < rows[0].length; at++) {
      step(at);
    }
    return model.shared() == Shared.LOCATIONS ? substitute() : divide();
  }

  /** The Γ/Δ step at the point whose residuals stand at an index. */
  private void step(int at) {
    int pivot = Step.NO_PIVOT;
    for (int j = 0; j <= order; j++) {
      if (rows[j][at] != 0 && (pivot == Step.NO_PIVOT || degrees[j] < degrees[pivot])) {
        pivot = j;
      }
    }
    if (pivot != Step.NO_PIVOT) {
      clear(0, pivot, at);
      raise(rows[pivot], at);
      degrees[pivot]++;
    }
  }

  /** Makes an entry zero in every row from {@code first} on, with multiples of the pivot row. */
  private void clear(int first, int pivot, int at) {
    int[] pivotRow = rows[pivot];
    for (int j = first; j <= order; j++) {
      int[] row = rows[j];
      if (j != pivot && row[at] != 0) {
        int factor = tables.log(negatedQuotient(row[at], pivotRow[at]));
        for (int i = 0; i < row.length; i++) {
          row[i] = tables.add(row[i], tables.product(factor, tables.log(pivotRow[i])));
        }
      }
    }
  }

  /** Composes a row with Z = [−σ(Δ)/Δ, 1]. */
  private void raise(int[] row, int at) {
    int z = tables.log(negatedQuotient(sigma(row[at]), row[at]));
    for (int i = at; i < row.length; i++) {
      row[i] = tables.add(sigma(row[i]), tables.product(z, tables.log(row[i])));
    }
    for (int start = 0; start < residuals; start += k) {
      int lower = 0;
      for (int i = start; i < start + k; i++) {
        int own = row[i];
        row[i] = tables.add(sigma(lower), tables.product(z, tables.log(own)));
        lower = own;
      }
    }
  }

  /** Combines rows 1 to u so that Q_j has a constant term only in row j. */
  private Optional<Fit> substitute() {
    for (int j = 1; j <= order; j++) {
      int pivot = j;
      while (pivot <= order && rows[pivot][j * k] == 0) {
        pivot++;
      }
      if (pivot > order) {
        return Optional.empty();
      }
      Collections.swap(Arrays.asList(rows), j, pivot);
      clear(1, j, j * k);
    }
    int[][] found = new int[order][k];
    for (int i = 0; i < k; i++) {
      for (int j = 1; j <= order; j++) {
        int known = rows[j][i];
        for (int other = 1; other <= order; other++) {
          known = tables.add(known, knownTerms(rows[j], other, found[other - 1], i));
        }
        found[j - 1][i] = negatedQuotient(known, rows[j][j * k]);
      }
    }
    return fit(found, model.reach());
  }

  private Optional<Fit> divide() {
    int[] last = rows[order];
    if (last[order * k] == 0
        || Arrays.stream(degrees, 0, order).anyMatch(d -> d <= degrees[order])) {
      return Optional.empty();
    }
    int[][] found = new int[order][k];
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < k; i++) {
        int known = tables.add(last[j * k + i], knownTerms(last, order, found[j], i));
        found[j][i] = negatedQuotient(known, last[order * k]);
      }
    }
    return fit(found, degrees[order] - (k - 1));
  }

  /** Returns coefficient i of Q∘f but for its term in f_i, where Q is at a place of a row. */
  private int knownTerms(int[] row, int place, int[] f, int i) {
    int sum = 0;
    for (int l = 1; l <= i; l++) {
      int conjugate = tables.log(f[i - l]);
      for (int times = 0; times < l; times++) {
        conjugate = tables.sigma(conjugate);
      }
      sum = tables.add(sum, tables.product(tables.log(row[place * k + l]), conjugate));
    }
    return sum;
  }

  private Optional<Fit> fit(int[][] found, int mostRank) {
    var polynomials = new ArrayList<List<Element>>();
    for (int[] values : found) {
      var f = new Element[k];
      Arrays.setAll(f, i -> tables.element(values[i]));
      polynomials.add(List.of(f));
    }
    return Optional.of(new Fit(polynomials, mostRank));
  }

  private int sigma(int a) {
    return tables.product(tables.sigma(tables.log(a)), 0);
  }

  /** Returns −a/b. */
  private int negatedQuotient(int a, int b) {
    return tables.product(tables.log(a), tables.negatedInverse(tables.log(b)));
  }
}
