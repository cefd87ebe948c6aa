package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.sliced.LockStepPlan;
import org.gabidulin.codes.internal.sliced.NormalBasis;

/**
 * Lays a code's {@link LockStepPlan} out as the parameters that rtl/gabidulin_decoder.v defines.
 */
final class CoreParameters {
  private final GabidulinCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final LockStepPlan plan;
  private final NormalBasis basis;
  private final int m;

  CoreParameters(GabidulinCode code) {
    this.code = code;
    field = code.field();
    model = Models.of(code);
    plan = new LockStepPlan(Models.plain(code));
    basis = plan.basis();
    m = field.degree();
  }

  List<Parameter> of(Core core) {
    Stream<Parameter> shared =
        Stream.of(
            Parameter.integer("M", m),
            Parameter.integer("N", code.n()),
            Parameter.integer("K", code.k()));
    Stream<Parameter> own = core == Core.DECODER ? decoderOnly() : encoderOnly();
    return Stream.concat(Stream.concat(shared, basis().stream()), own).toList();
  }

  /** Returns the normal basis, and the changes of basis. */
  private List<Parameter> basis() {
    return List.of(
        bitMatrix("BASIS", (i, j) -> basis.coordinates(basisProduct(i, j)).get(0)),
        bitMatrix("TO_NORMAL", (i, j) -> basis.powerOfAlpha(j).get(i)),
        bitMatrix("FROM_NORMAL", (i, j) -> basis.element(j).digit(i) != 0));
  }

  private Stream<Parameter> decoderOnly() {
    return Stream.of(
        Parameter.integer("S", plan.sigmaShift()),
        linearMap("REENCODE", code.n(), this::reencode),
        elements("ANNIHILATOR", IntStream.rangeClosed(0, code.k()).mapToObj(plan::annihilator)),
        elements("POINTS", IntStream.range(0, code.n()).mapToObj(plan::annihilatorValue)),
        linearMap("MESSAGE_MAP", code.k(), f -> model.message(plan.ring().polynomial(f))));
  }

  private Stream<Parameter> encoderOnly() {
    return Stream.of(linearMap("GENERATOR", code.k(), model::encode));
  }

  private Element basisProduct(int i, int j) {
    return field.multiply(basis.element(i), basis.element(j));
  }

  private List<Element> reencode(List<Element> word) {
    int k = code.k();
    SkewPolynomial<Element> f0 =
        plan.ring().interpolate(code.points().subList(0, k), word.subList(0, k));
    var result = new ArrayList<>(model.message(f0));
    for (int i = k; i < code.n(); i++) {
      result.add(field.subtract(word.get(i), plan.ring().evaluate(f0, code.points().get(i))));
    }
    return result;
  }

  /** Column i is the image of the unit vector i. */
  private Parameter linearMap(String name, int inputs, UnaryOperator<List<Element>> map) {
    return elements(
        name, IntStream.range(0, inputs).boxed().flatMap(i -> map.apply(unit(inputs, i)).stream()));
  }

  private List<Element> unit(int length, int place) {
    return IntStream.range(0, length).mapToObj(i -> field.element(i == place ? 1 : 0)).toList();
  }

  /** Returns a vector of elements in the normal basis. */
  private Parameter elements(String name, Stream<Element> elements) {
    return Parameter.vector(name, m, elements.map(a -> normal(basis, a)).toList());
  }

  /** Returns an element as the cores hold it inside. */
  static long normal(NormalBasis basis, Element a) {
    BitSet coordinates = basis.coordinates(a);
    return coordinates.isEmpty() ? 0 : coordinates.toLongArray()[0];
  }

  private Parameter bitMatrix(String name, BiPredicate<Integer, Integer> entry) {
    var rows = new ArrayList<Long>();
    for (int i = 0; i < m; i++) {
      long row = 0;
      for (int j = 0; j < m; j++) {
        row |= entry.test(i, j) ? 1L << j : 0;
      }
      rows.add(row);
    }
    return Parameter.vector(name, m, rows);
  }
}
