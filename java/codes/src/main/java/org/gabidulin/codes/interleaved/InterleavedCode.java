package org.gabidulin.codes.interleaved;

import java.util.ArrayList;
import java.math.BigInteger;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.Code;
import java.util.Collections;
import java.util.function.Consumer;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import java.util.function.Function;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import java.util.function.IntFunction;
import java.util.List;
import org.gabidulin.codes.internal.Logarithms;
import org.gabidulin.algebra.linear.Matrices;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.algebra.linear.Subfield;
import java.util.function.Supplier;
import org.gabidulin.algebra.linear.span.Span;

/**
 * u codewords of one Gabidulin code, which are sent together. A message is u lists of k elements,
 * and a word is u lists of n. If the errors share a space of dimension t, the joint decoder is
 * certain up to the {@link #radius}, and nearly so for random errors up to the {@link #reach}. Codes
 * are immutable and safe to share.
 */
public final class InterleavedCode
    implements Code<List<Element>, List<Element>>, Decoder<List<Element>, DecodeResult<List<Element>>> {
  private static final int MOST_ORDER = 64;
  private static final int MOST_ENTRIES = 1024;
  private static final BigInteger MOST_TABULATED = BigInteger.ONE.shiftLeft(16);

  private final GabidulinCode base;

  /** The base code, with f's coefficients for a message. */
  private final GabidulinCode plain;

  private final Subfield subfield;
  private final JointModel model;
  private final Function<List<List<Element>>, Optional<Fit>> solver;

  private InterleavedCode(GabidulinCode base, int order, Shared shared) {
    FiniteField field = base.field();
    this.base = base;
    plain = base.isSystematic() ? base.withSystematic(false) : base;
    subfield = Subfield.of(field);
    model = new JointModel(SkewRing.of(field, base.s()), base.points(), base.k(), order, shared);
    solver = solver(base, model);
  }

  private static Function<List<List<Element>>, Optional<Fit>> solver(GabidulinCode base, JointModel model) {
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
    return result(received, solver.apply(received));
  }

  /** As {@link #decode(List)}, on the reference engine, showing every step to an observer. */
  public DecodeResult<List<Element>> decode(List<List<Element>> received, Consumer<Step<Element>> observer) {
    check("word", received, n());
    return result(received, model.solve(received, observer));
  }

  private DecodeResult<List<Element>> result(List<List<Element>> received, Optional<Fit> found) {
    if (found.isEmpty()) {
      return new DecodeResult.Undecodable<>();
    }
    List<List<Element>> polynomials = found.get().polynomials();
    List<List<Element>> sent = each(j -> plain.encode(polynomials.get(j)));
    int rank = jointRank(each(j -> Matrices.subtract(field(), received.get(j), sent.get(j))));
    return rank > found.get().mostRank()
        ? new DecodeResult.Undecodable<>()
        : new DecodeResult.Decoded<>(
            each(j -> List.copyOf(base.isSystematic() ? sent.get(j).subList(0, k()) : polynomials.get(j))), rank);
  }

  /** Returns the joint rank of u words, which may have any one length. */
  @Override
  public int rank(List<List<Element>> word) {
    check("word", word, word.isEmpty() ? 0 : word.get(0).size());
    return jointRank(word);
  }

  private int jointRank(List<List<Element>> words) {
    var span = new Span(field(), subfield.basis());
    if (shared() == Shared.VALUES) {
      words.forEach(word -> word.forEach(entry -> span.add(List.of(entry))));
    } else {
      for (int i = 0; i < words.get(0).size(); i++) {
        int column = i;
        span.add(each(j -> words.get(j).get(column)));
      }
    }
    return span.basis().size();
  }

  @Override
  public List<List<Element>> randomMessage(RandomGenerator random) {
    return each(j -> list(k(), i -> field().random(random)));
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
    List<List<Element>> errors =
        new Draws(random).until(source -> product(rank, source), drawn -> jointRank(drawn) == rank);
    return each(j -> Matrices.add(field(), word.get(j), errors.get(j)));
  }

  /** Every set of errors of a rank is the product of equally many values and locations. */
  private List<List<Element>> product(int rank, RandomGenerator random) {
    Supplier<List<Element>> values = () -> list(rank, i -> field().random(random));
    Supplier<List<List<Element>>> locations = () -> list(n(), i -> list(rank, l -> subfield.random(random)));
    if (shared() == Shared.LOCATIONS) {
      List<List<Element>> common = locations.get();
      return each(j -> apply(common, values.get()));
    }
    List<Element> common = values.get();
    return each(j -> apply(locations.get(), common));
  }

  private List<Element> apply(List<List<Element>> locations, List<Element> values) {
    return list(n(), i -> Matrices.dot(field(), locations.get(i), values));
  }

  private void check(String noun, List<List<Element>> lists, int length) {
    if (lists.size() != order()) {
      throw new IllegalArgumentException(
          "the order is %s, so as many %ss are needed, but there are %s".formatted(order(), noun, lists.size()));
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
    return list(order(), ofWord);
  }

  /** A stream would cost more than the few entries do. */
  private static <T> List<T> list(int length, IntFunction<T> entry) {
    var entries = new ArrayList<T>(length);
    for (int i = 0; i < length; i++) {
      entries.add(entry.apply(i));
    }
    return Collections.unmodifiableList(entries);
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
