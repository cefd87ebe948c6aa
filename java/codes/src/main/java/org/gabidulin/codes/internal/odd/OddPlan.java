package org.gabidulin.codes.internal.odd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.reference.CodeMatrices;
import org.gabidulin.codes.internal.reference.PlainCode;

/**
 * The constants of a code of odd characteristic, which its coders share. Term j of a word's
 * spectrum is Σ_i r_i·σ^j(h_i), for dual points h that make a codeword's first n − k terms zero.
 * Its term n − k + i is then f_i plus a combination of f's lower coefficients.
 */
public final class OddPlan {
  final PlainCode code;
  final Supplier<Arithmetic> arithmetics;

  /** Row j is σ^j(h), for j below n plus the radius. */
  final long[][][] spectrum;

  /** Entry [i][l] is what f_l adds to term n − k + i, negated, for l below both i and k. */
  final long[][][] carries;

  /** Row j gives entry j of a codeword from its message. */
  final long[][][] encoding;

  /** Row j gives f(g_j) from f, for j below k. Only a systematic code has any. */
  final long[][][] evaluation;

  /** Makes the constants, with a number of products of order n². */
  public OddPlan(PlainCode code) {
    this.code = code;
    arithmetics = Arithmetic.of(code.field(), code.s());
    Arithmetic arithmetic = arithmetics.get();
    int k = code.k();
    long[][] duals = arithmetic.vector(dualPoints(code));
    spectrum = conjugates(arithmetic, duals, code.n() + code.radius());
    long[][][] moore = conjugates(arithmetic, arithmetic.vector(code.points()), k);
    carries = carries(arithmetic, moore[0]);
    if (code.isSystematic()) {
      List<List<Element>> generator = new CodeMatrices<>(code.model()).generator();
      encoding = transpose(generator.stream().map(arithmetic::vector).toArray(long[][][]::new));
      evaluation = Arrays.copyOf(transpose(moore), k);
    } else {
      encoding = transpose(moore);
      evaluation = new long[0][][];
    }
  }

  /**
   * Finds h that is orthogonal to σ^d(g) for k − n &lt; d &lt; k. In Newton's basis those equations
   * are triangular: the annihilator of the first i points is zero on them.
   */
  private static List<Element> dualPoints(PlainCode code) {
    FiniteField field = code.field();
    SkewRing<Element> ring = SkewRing.of(field, code.s());
    List<Element> lowest =
        code.points().stream().map(g -> ring.sigma(g, code.k() - code.n())).toList();
    var equations = new ArrayList<List<Element>>();
    List<Element> values = lowest.stream().map(g -> ring.sigma(g, 1)).toList();
    while (values.size() > 1) {
      equations.add(values);
      SkewPolynomial<Element> z = ring.withRoot(values.get(0));
      values = values.stream().skip(1).map(v -> ring.evaluate(z, v)).toList();
    }
    Collections.reverse(equations);
    var duals = new ArrayList<>(List.of(field.one()));
    for (List<Element> equation : equations) {
      Element rest = Matrices.dot(field, equation.subList(1, equation.size()), duals);
      duals.add(0, field.negate(field.divide(rest, equation.get(0))));
    }
    Element scale = field.inverse(Matrices.dot(field, lowest, duals));
    return duals.stream().map(h -> field.multiply(scale, h)).toList();
  }

  private static long[][][] conjugates(Arithmetic arithmetic, long[][] first, int count) {
    long[][][] rows = new long[count][][];
    rows[0] = first;
    for (int j = 1; j < count; j++) {
      rows[j] = arithmetic.zeros(first.length);
      for (int i = 0; i < first.length; i++) {
        arithmetic.sigma(rows[j - 1][i], rows[j][i]);
      }
    }
    return rows;
  }

  /** Term j of the word σ^l(g) is σ of term j − 1 of σ^(l−1)(g). */
  private long[][][] carries(Arithmetic arithmetic, long[][] points) {
    long[][][] rows = new long[code.k() + code.radius()][][];
    rows[0] = arithmetic.zeros(0);
    for (int i = 1; i < rows.length; i++) {
      rows[i] = arithmetic.zeros(Math.min(i, code.k()));
      arithmetic.addProducts(points, spectrum[code.n() - code.k() + i], code.n());
      arithmetic.takeSum(rows[i][0]);
      arithmetic.negate(rows[i][0], rows[i][0]);
      for (int l = 1; l < rows[i].length; l++) {
        arithmetic.sigma(rows[i - 1][l - 1], rows[i][l]);
      }
    }
    return rows;
  }

  private static long[][][] transpose(long[][][] rows) {
    long[][][] columns = new long[rows[0].length][rows.length][];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return columns;
  }
}
