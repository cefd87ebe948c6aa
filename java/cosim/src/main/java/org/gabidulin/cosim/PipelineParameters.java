package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.interpolation.syndrome.SyndromeDecoder;

/** The parameters of the pipelined cores and of the decoders that interpolate pairs. */
final class PipelineParameters {
  private final Design design;
  private final GabidulinCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;

  PipelineParameters(Design design) {
    this.design = design;
    code = design.code();
    field = code.field();
    model = Models.of(code);
  }

  List<Parameter> of(Core core) {
    var parameters =
        new ArrayList<>(
            List.of(
                Parameter.integer("M", design.m()),
                Parameter.integer("N", code.n()),
                Parameter.integer("K", code.k()),
                Parameter.integer("ID_BITS", Math.max(1, design.options().idBits())),
                Parameter.vector(
                    "MODULUS",
                    design.m(),
                    List.of(field.modulus().clearBit(design.m()).longValue()))));
    if (core == Core.ENCODER || !design.isOnPairs()) {
      parameters.add(Parameter.integer("B", design.lanes()));
    }
    if (core == Core.ENCODER) {
      parameters.add(outputMap(j -> model.encode(unit(code.k(), j))));
      return parameters;
    }
    parameters.add(Parameter.integer("S", Math.floorMod(code.s(), design.m())));
    parameters.add(Parameter.integer("RADIUS", design.radius()));
    parameters.add(Parameter.integer("OUTPUTS", core.outputs(design)));
    parameters.addAll(new Tower(field).inverter());
    parameters.addAll(design.isOnPairs() ? onPairs() : onSyndromes());
    return parameters;
  }

  private List<Parameter> onPairs() {
    Parameter outputMap = outputMap(j -> output(unit(code.k(), j)));
    return design.kind() == DecoderKind.PAIRS
        ? List.of(outputMap)
        : List.of(matrix("POINTS", List.of(code.points())), outputMap);
  }

  private List<Parameter> onSyndromes() {
    var spectrum = new SyndromeDecoder<>(model);
    int n = code.n();
    int lastBeat = (design.period() - 1) * design.lanes();
    List<List<Element>> rows =
        list(lastBeat + design.lanes() + design.radius(), j -> factors(spectrum, j));
    Schedule schedule = Schedule.of(design);
    int s = Math.floorMod(code.s(), design.m());
    return List.of(
        Parameter.integer("STEP_UNITS", schedule.steps().units()),
        Parameter.integer("STEP_ROUND", schedule.steps().round()),
        Parameter.integer("TERM_UNITS", schedule.terms().units()),
        Parameter.integer("TERM_ROUND", schedule.terms().round()),
        Parameter.integer("BUTTERFLIES", schedule.hasButterflies() ? 1 : 0),
        schedule.hasButterflies()
            ? Parameter.vector("SPECTRUM", design.m(), new Tower(field).butterflies(rows.get(0), s))
            : matrix("SPECTRUM", rows.subList(lastBeat, lastBeat + design.lanes())),
        design.radius() == 0
            ? Parameter.vector("CHECKS", 1, List.of(0L))
            : matrix("CHECKS", list(design.radius(), i -> relation(rows, n + i))),
        outputMap(j -> output(polynomialWithTerm(rows, j))));
  }

  /** Returns the factors of a word's entries in term j of its spectrum. */
  private List<Element> factors(SyndromeDecoder<Element> spectrum, int j) {
    return list(code.n(), i -> spectrum.term(unit(code.n(), i), j));
  }

  /** Returns the combination of a further term and the first n that is zero for every word. */
  private List<Element> relation(List<List<Element>> rows, int further) {
    int n = code.n();
    List<List<Element>> byEntry =
        list(n, i -> list(n + 1, j -> rows.get(j < n ? j : further).get(i)));
    List<Element> zero = Matrices.kernel(field, byEntry, n + 1).get(0);
    return list(
        n + design.radius(), j -> j < n ? zero.get(j) : j == further ? zero.get(n) : field.zero());
  }

  /** Returns the polynomial whose codeword has a 1 as term n − k + j, and no other of the n. */
  private List<Element> polynomialWithTerm(List<List<Element>> rows, int j) {
    // Term n − k + i is f_i plus a combination of the lower coefficients.
    var f = new ArrayList<>(unit(code.k(), j));
    for (int i = j + 1; i < code.k(); i++) {
      List<Element> codeword = model.codeword(model.ring().polynomial(f));
      f.set(i, Matrices.dot(field, rows.get(design.checks() + i), codeword));
    }
    return f;
  }

  private List<Element> output(List<Element> coefficients) {
    SkewPolynomial<Element> f = model.ring().polynomial(coefficients);
    return design.options().codeword() ? model.codeword(f) : model.message(f);
  }

  /** Returns the matrix with these k columns, filled up with zeros to a whole number of beats. */
  private Parameter outputMap(IntFunction<List<Element>> column) {
    List<List<Element>> columns = list(code.k(), column);
    int length = columns.get(0).size();
    return matrix(
        "OUTPUT_MAP",
        list(
            design.beats(length) * design.lanes(),
            i ->
                i < length
                    ? list(code.k(), j -> columns.get(j).get(i))
                    : Collections.nCopies(code.k(), field.zero())));
  }

  private Parameter matrix(String name, List<List<Element>> rows) {
    Stream<Element> entries = rows.stream().flatMap(List::stream);
    return Parameter.vector(name, design.m(), entries.map(Frame::bits).toList());
  }

  private List<Element> unit(int length, int place) {
    return list(length, i -> i == place ? field.one() : field.zero());
  }

  private static <T> List<T> list(int length, IntFunction<T> entry) {
    return IntStream.range(0, length).mapToObj(entry).toList();
  }
}
