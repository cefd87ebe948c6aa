package org.gabidulin.codes.internal.odd;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.internal.reference.UniqueDecoding.Solution;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;
import org.jspecify.annotations.Nullable;

/**
 * The costly steps of the decoders that stand on {@link Interpolation}. In an odd field they run on
 * this engine's arithmetic, and in characteristic 2 on the field's own. Threads may share it.
 */
public final class FastRing {
  private final FiniteField field;
  private final SkewRing<Element> ring;
  private volatile @Nullable Supplier<Arithmetic> arithmetics;

  /** Serves σ(a) = a^(q^s). Its tables wait for the first call. */
  public FastRing(FiniteField field, int s) {
    this.field = field;
    this.ring = SkewRing.of(field, s);
  }

  /** As {@link Interpolation#rows(SkewRing, List, List)}. */
  public List<Row<Element>> rows(List<Integer> weights, List<List<Element>> points) {
    return form().rows(weights, points);
  }

  /** Decodes a word at its own points, with erasures, as {@link UniqueDecoding} does. */
  public Optional<Solution<Element>> solve(
      List<Element> points,
      int k,
      List<Element> word,
      List<Integer> missing,
      List<Element> values,
      List<List<Element>> locations) {
    return form().solve(points, k, word, missing, values, locations);
  }

  /** As {@link UniqueDecoding#divide}. */
  public Optional<Solution<Element>> divide(List<SkewPolynomial<Element>> row) {
    return form().divide(row);
  }

  private Form<?> form() {
    if (field.characteristic() == 2) {
      return new Form<Element>(ring, ring, a -> a, a -> a);
    }
    Supplier<Arithmetic> known = arithmetics;
    if (known == null) {
      known = Arithmetic.of(field, ring.s());
      arithmetics = known;
    }
    Arithmetic arithmetic = known.get();
    return new Form<>(
        ring,
        SkewRing.of(new PackedField(arithmetic), ring.s()),
        a -> new PackedField.Value(arithmetic.from(a)),
        a -> arithmetic.element(a.limbs));
  }

  /** A ring over some form of the elements, with the ways into that form and out of it. */
  private record Form<E>(
      SkewRing<Element> plainRing,
      SkewRing<E> ring,
      Function<Element, E> in,
      Function<E, Element> out) {
    List<Row<Element>> rows(List<Integer> weights, List<List<Element>> points) {
      return each(
          Interpolation.rows(ring, weights, each(points, point -> each(point, in))),
          row -> new Row<>(each(row.polynomials(), this::plain), row.degree()));
    }

    Optional<Solution<Element>> solve(
        List<Element> points,
        int k,
        List<Element> word,
        List<Integer> missing,
        List<Element> values,
        List<List<Element>> locations) {
      var model = new ReferenceModel<>(ring, each(points, in), k, false);
      List<List<E>> rows = each(locations, row -> each(row, in));
      return UniqueDecoding.solve(
              model, each(word, in), Set.copyOf(missing), each(values, in), rows, step -> {})
          .map(this::plain);
    }

    Optional<Solution<Element>> divide(List<SkewPolynomial<Element>> row) {
      return UniqueDecoding.divide(
              ring, each(row, f -> ring.polynomial(each(f.coefficients(), in))))
          .map(this::plain);
    }

    private Solution<Element> plain(Solution<E> solution) {
      return new Solution<>(plain(solution.polynomial()), solution.errorRank());
    }

    private SkewPolynomial<Element> plain(SkewPolynomial<E> f) {
      return plainRing.polynomial(each(f.coefficients(), out));
    }
  }

  private static <A, B> List<B> each(List<A> list, Function<A, B> map) {
    return list.stream().map(map).toList();
  }
}
