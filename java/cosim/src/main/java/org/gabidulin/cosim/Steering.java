package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.internal.sliced.LockStepPlan;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.syndrome.Recurrence;
import org.gabidulin.codes.interpolation.syndrome.SyndromeDecoder;

/**
 * Makes words whose steps have chosen discrepancies. Chance makes a Δ zero, or a single bit, once
 * in 2^m steps, so random words leave those cases out.
 *
 * <p>An error of rank r has r <em>levers</em>: words whose multiples can be added to it without
 * raising its rank past r. Each changes nothing before its own step, and changes that step's
 * discrepancies by a map that is linear over GF(2). So the steps can be set one after the other.
 */
final class Steering {
  /** What a step's discrepancy is to be. Γ is the other row's. */
  record Goal(boolean ofGamma, Element value) {}

  private record Lever(int step, List<Element> word) {}

  private final Design design;
  private final GabidulinCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final SplittableRandom random;
  private final SyndromeDecoder<Element> spectrum;
  private final LockStepPlan plan;

  Steering(Design design, SplittableRandom random) {
    this.design = design;
    this.code = design.code();
    this.field = code.field();
    this.model = Models.of(code);
    this.random = random;
    this.spectrum = new SyndromeDecoder<>(model);
    this.plan = new LockStepPlan(Models.plain(code));
  }

  /** Returns the element that has one bit set in the decoder's registers. */
  Element bit(int index) {
    return design.kind() == DecoderKind.SERIAL
        ? plan.basis().element(index)
        : field.element(1L << index);
  }

  /**
   * Returns a word with an error of a rank up to the number of goals, which is at most n − k. Each
   * goal is met if it can be.
   */
  List<Element> word(List<Element> codeword, List<Goal> goals) {
    List<Element> word = codeword;
    List<Lever> levers =
        design.kind() == DecoderKind.PIPELINED
            ? onSyndromes(goals.size())
            : onEntries(goals.size());
    for (int i = 0; i < goals.size(); i++) {
      Lever lever = levers.get(i);
      Goal goal = goals.get(i);
      List<Element> before = word;
      Function<Element, List<Element>> pulled =
          u ->
              Matrices.add(
                  field, before, lever.word().stream().map(a -> field.multiply(u, a)).toList());
      UnaryOperator<Element> miss =
          u -> field.add(goal.value(), discrepancy(pulled.apply(u), lever.step(), goal.ofGamma()));
      word = pulled.apply(root(miss).orElseGet(() -> field.random(random)));
    }
    return word;
  }

  /** On pairs, a lever is one entry. The serial decoder has no step for the first k. */
  private List<Lever> onEntries(int rank) {
    return random
        .ints(code.k(), code.n())
        .distinct()
        .limit(rank)
        .sorted()
        .mapToObj(at -> new Lever(at, list(i -> i == at ? field.one() : field.zero())))
        .toList();
  }

  /** On syndromes, lever j is a combination of r rows over GF(2) whose first j syndromes are 0. */
  private List<Lever> onSyndromes(int rank) {
    List<Element> entries = RankErrors.random(field, code.n(), code.n(), random);
    List<List<Element>> planes =
        IntStream.range(0, field.degree())
            .mapToObj(bit -> list(i -> field.element(entries.get(i).digit(bit))))
            .toList();
    var rows = new ArrayList<List<Element>>();
    for (List<Element> plane : planes) {
      rows.add(plane);
      if (rows.size() > rank || Matrices.echelon(field, rows).size() < rows.size()) {
        rows.remove(rows.size() - 1);
      }
    }
    // In echelon form, with the syndromes before the entries, row j starts with j zeros.
    List<List<Element>> augmented =
        rows.stream()
            .map(row -> Stream.concat(syndromes(row, rank).stream(), row.stream()).toList())
            .toList();
    return Matrices.echelon(field, augmented).stream()
        .map(row -> new Lever(row.indexOf(field.one()), row.subList(rank, row.size())))
        .sorted(Comparator.comparingInt(Lever::step))
        .toList();
  }

  private List<Element> syndromes(List<Element> word, int count) {
    return IntStream.range(0, count).mapToObj(j -> spectrum.term(word, j)).toList();
  }

  private Element discrepancy(List<Element> word, int step, boolean ofGamma) {
    var found = new ArrayList<Element>();
    switch (design.kind()) {
      case PIPELINED ->
          Recurrence.interpolate(
              model.ring(), syndromes(word, step + 1), s -> found.add(s.delta()));
      case SERIAL ->
          new ScalarLockStep(plan)
              .interpolate(word, step + 1, s -> found.add(ofGamma ? s.gamma() : s.delta()));
      case ERASURES, PAIRS ->
          Interpolation.rows(
              model.ring(),
              List.of(0, code.k() - 1),
              UniqueDecoding.pairs(code.points(), word).subList(0, step + 1),
              s -> found.add(s.discrepancies().get(ofGamma ? 0 : 1)));
    }
    return found.get(found.size() - 1);
  }

  /** Returns a root of a map that is affine over GF(2), by the kernel of its bit matrix. */
  private Optional<Element> root(UnaryOperator<Element> map) {
    int m = field.degree();
    Element offset = map.apply(field.zero());
    List<Element> columns =
        Stream.concat(
                IntStream.range(0, m)
                    .mapToObj(i -> field.add(offset, map.apply(field.element(1L << i)))),
                Stream.of(offset))
            .toList();
    List<List<Element>> matrix =
        IntStream.range(0, m)
            .mapToObj(bit -> columns.stream().map(c -> field.element(c.digit(bit))).toList())
            .toList();
    return Matrices.kernel(field, matrix, m + 1).stream()
        .filter(vector -> !field.isZero(vector.get(m)))
        .map(v -> IntStream.range(0, m).mapToLong(i -> Frame.bits(v.get(i)) << i).sum())
        .map(field::element)
        .findFirst();
  }

  private List<Element> list(IntFunction<Element> entry) {
    return IntStream.range(0, code.n()).mapToObj(entry).toList();
  }
}
