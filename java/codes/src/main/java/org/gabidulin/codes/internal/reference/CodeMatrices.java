package org.gabidulin.codes.internal.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.skew.SkewPolynomial;

/**
 * The generator and parity-check matrices of a code, from its structure and with no elimination.
 *
 * @param <E> the type of the field's elements
 * @param model the code
 */
public record CodeMatrices<E>(ReferenceModel<E> model) {
  /** Returns the matrix whose row i is the codeword of the message with a 1 at i alone. */
  public List<List<E>> generator() {
    int k = model.k();
    if (!model.systematic()) {
      return model.ring().moore(model.points(), k);
    }
    List<List<E>> parity = parity(model.points(), k);
    return IntStream.range(0, k)
        .mapToObj(i -> Stream.concat(unit(i, k), parity.get(i).stream()).toList())
        .toList();
  }

  /** Returns [−Pᵀ | I], where [I | P] generates the code. */
  public List<List<E>> parityCheck() {
    List<List<E>> parity = parity(model.points(), model.k());
    int checks = model.points().size() - model.k();
    Field<E> field = model.ring().field();
    return IntStream.range(0, checks)
        .mapToObj(
            j ->
                Stream.concat(parity.stream().map(row -> field.negate(row.get(j))), unit(j, checks))
                    .toList())
        .toList();
  }

  private Stream<E> unit(int place, int length) {
    Field<E> field = model.ring().field();
    return IntStream.range(0, length).mapToObj(i -> i == place ? field.one() : field.zero());
  }

  /**
   * Returns a row for each of the first k values: at the values from k on, the polynomial that is 1
   * at that one and 0 at the other k − 1. Rows in one half share the annihilator of the other.
   */
  private List<List<E>> parity(List<E> values, int k) {
    Field<E> field = model.ring().field();
    if (k == 1) {
      E scale = field.inverse(values.get(0));
      return List.of(values.stream().skip(1).map(v -> field.multiply(scale, v)).toList());
    }
    var rows = new ArrayList<>(parity(annihilate(values, k / 2, k), k / 2));
    rows.addAll(parity(annihilate(values, 0, k / 2), k - k / 2));
    return rows;
  }

  /** Returns the other values' images under the annihilator of those in a range. */
  private List<E> annihilate(List<E> values, int from, int to) {
    var rest = new ArrayList<>(values);
    for (int i = from; i < to; i++) {
      SkewPolynomial<E> z = model.ring().withRoot(rest.remove(from));
      rest.replaceAll(v -> model.ring().evaluate(z, v));
    }
    return rest;
  }
}
