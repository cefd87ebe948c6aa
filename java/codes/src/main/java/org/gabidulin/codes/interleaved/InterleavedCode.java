package org.gabidulin.codes.interleaved;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.Lists;
import org.gabidulin.codes.internal.Logarithms;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.family.WordOnRows;
import org.gabidulin.codes.interpolation.Step;

/**
 * u codewords of one Gabidulin code, which are sent together. A message is u lists of k elements,
 * and a word is u lists of n. If the errors share a space of dimension t, the joint decoder is
 * certain up to the {@link #radius}, and nearly so for random errors up to the {@link #reach}.
 * Codes are immutable and safe to share.
 */
public final class InterleavedCode
    implements Code<List<Element>, List<Element>>,
        Decoder<List<Element>, DecodeResult<List<Element>>> {
  private static final int MOST_ORDER = 64;
  private static final int MOST_ENTRIES = 1024;
  private static final BigInteger MOST_TABULATED = BigInteger.ONE.shiftLeft(16);

  private final GabidulinCode base;

  /** The base code, with f's coefficients for a message. */
  private final GabidulinCode plain;

  private final JointErrors errors;
  private final JointModel model;
  private final Function<List<List<Element>>, Optional<Fit>> solver;
  private final WordOnRows onRows;

  private InterleavedCode(GabidulinCode base, int order, Shared shared) {
    FiniteField field = base.field();
    this.base = base;
    plain = base.isSystematic() ? base.withSystematic(false) : base;
    errors = JointErrors.of(field, base.n(), order, shared);
    model = new JointModel(SkewRing.of(field, base.s()), base.points(), base.k(), order, shared);
    solver = solver(base, model);
    onRows = new WordOnRows(Models.plain(base));
  }

  private static Function<List<List<Element>>, Optional<Fit>> solver(
      GabidulinCode base, JointModel model) {
    if (base.field().order().compareTo(MOST_TABULATED) > 0) {
      return words -> model.solve(words, step -> {});
    }
    var tables = new Logarithms(base.field(), base.s());
    int[] points = base.points().stream().mapToInt(tables::value).toArray();
    return words -> new JointTables(model, tables, points, words).solve();
  }

  /**
   * Returns the code of {@code order} codewords of {@code base}.
   *
   * @throws IllegalArgumentException unless the order is from 1 to 64, and order·n is at most 1024
   */
  public static InterleavedCode of(GabidulinCode base, int order, Shared shared) {
    int most = Math.min(MOST_ORDER, MOST_ENTRIES / base.n());
    if (order < 1 || order > most) {
      throw new IllegalArgumentException(
          "the order must be from 1 to %s, and order*n at most %s, but they are %s and %s"
              .formatted(MOST_ORDER, MOST_ENTRIES, order, (long) order * base.n()));
    }
    return new InterleavedCode(base, order, Objects.requireNonNull(shared));
  }

  /** Returns the code of each word. */
  public GabidulinCode base() {
    return base;
  }

  /** Returns u, the number of words that are sent together. */
  public int order() {
    return model.order();
  }

  /** Returns what their errors share. */
  public Shared shared() {
    return model.shared();
  }

  @Override
  public FiniteField field() {
    return base.field();
  }

  /** Returns the length of each of the u words. */
  @Override
  public int n() {
    return base.n();
  }

  /** Returns the length of each of the u messages. */
  @Override
  public int k() {
    return base.k();
  }

  /** Returns the highest joint rank that is always corrected, ⌊(n − k)/2⌋. */
  @Override
  public int radius() {
    return base.radius();
  }

  /**
   * Returns the highest joint rank that can be corrected, ⌊u(n − k)/(u + 1)⌋. Past the radius, a
   * random error of rank t fails with a chance of about q^(−m(1 + u(n − k) − (u + 1)t)), and a
   * chosen one can always fail.
   */
  public int reach() {
    return model.reach();
  }

  /**
   * Returns about the share of the errors of a joint rank that are not corrected: 0 up to the
   * radius, 1 past the reach, and q^(−m(1 + u(n − k) − (u + 1)t)) between. That is an estimate, and
   * no bound.
   */
  public BigDecimal failureEstimate(int rank) {
    if (rank <= radius() || rank > reach()) {
      return rank <= radius() ? BigDecimal.ZERO : BigDecimal.ONE;
    }
    int spare = 1 + order() * (n() - k()) - (order() + 1) * rank;
    return new BigDecimal(field().order()).pow(-spare, MathContext.DECIMAL64);
  }

  @Override
  public List<List<Element>> encode(List<List<Element>> message) {
    check("message", message, k());
    return each(j -> base.encode(message.get(j)));
  }

  /**
   * Decodes u words jointly. The result's error rank is the joint one, and at most the reach.
   *
   * @throws IllegalArgumentException unless there are u words, each n elements of the field
   */
  @Override
  public DecodeResult<List<Element>> decode(List<List<Element>> received) {
    check("word", received, n());
    return onRows
        .run(FamilyJob.interleaved(n(), k(), order(), shared() == Shared.LOCATIONS), received)
        .map(answer -> answer.result(entries -> Lists.cut(entries, k())))
        .orElseGet(() -> result(received, solver.apply(received)));
  }

  /** As {@link #decode(List)}, on the reference engine, showing every step to an observer. */
  public DecodeResult<List<Element>> decode(
      List<List<Element>> received, Consumer<Step<Element>> observer) {
    check("word", received, n());
    return result(received, model.solve(received, observer));
  }

  private DecodeResult<List<Element>> result(List<List<Element>> received, Optional<Fit> found) {
    if (found.isEmpty()) {
      return new DecodeResult.Undecodable<>();
    }
    List<List<Element>> polynomials = found.get().polynomials();
    List<List<Element>> sent = each(j -> plain.encode(polynomials.get(j)));
    int rank =
        errors.rank(
            each(
                j ->
                    Lists.of(
                        n(), i -> field().subtract(received.get(j).get(i), sent.get(j).get(i)))));
    return rank > found.get().mostRank()
        ? new DecodeResult.Undecodable<>()
        : new DecodeResult.Decoded<>(
            each(
                j ->
                    List.copyOf(
                        base.isSystematic() ? sent.get(j).subList(0, k()) : polynomials.get(j))),
            rank);
  }

  /** Returns the joint rank of u words, which may have any one length. */
  @Override
  public int rank(List<List<Element>> word) {
    check("word", word, word.isEmpty() ? 0 : word.get(0).size());
    return errors.rank(word);
  }

  @Override
  public List<List<Element>> randomMessage(RandomGenerator random) {
    return each(j -> Lists.of(k(), i -> field().random(random)));
  }

  /** Adds errors that are uniform among those of exactly the given joint rank. */
  @Override
  public List<List<Element>> damage(List<List<Element>> word, int rank, RandomGenerator random) {
    check("word", word, n());
    int most = shared() == Shared.LOCATIONS ? n() : Math.min(field().degree(), order() * n());
    if (rank < 0 || rank > most) {
      throw new IllegalArgumentException(
          "the rank must be from 0 to %s, but is %s".formatted(most, rank));
    }
    List<List<Element>> error = errors.random(rank, random);
    return each(j -> Lists.of(n(), i -> field().add(word.get(j).get(i), error.get(j).get(i))));
  }

  private void check(String noun, List<List<Element>> lists, int length) {
    if (lists.size() != order()) {
      throw new IllegalArgumentException(
          "the order is %s, so as many %ss are needed, but there are %s"
              .formatted(order(), noun, lists.size()));
    }
    for (int j = 0; j < order(); j++) {
      if (lists.get(j).size() != lists.get(0).size()) {
        throw new IllegalArgumentException(
            "the interleaved %1$ss have unequal lengths: %1$s 1 has %2$s entries, and %1$s %3$s has %4$s"
                .formatted(noun, lists.get(0).size(), j + 1, lists.get(j).size()));
      }
    }
    for (int j = 0; j < order(); j++) {
      Checks.elements(noun + " " + (j + 1), lists.get(j), length, field());
    }
  }

  private <T> List<T> each(IntFunction<T> ofWord) {
    return Lists.of(order(), ofWord);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof InterleavedCode code
        && base.equals(code.base)
        && order() == code.order()
        && shared() == code.shared();
  }

  @Override
  public int hashCode() {
    return Objects.hash(base, order(), shared());
  }

  @Override
  public String toString() {
    return "%s, interleaved to order %s with shared %s".formatted(base, order(), shared());
  }
}
