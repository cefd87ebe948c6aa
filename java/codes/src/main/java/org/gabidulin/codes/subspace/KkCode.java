package org.gabidulin.codes.subspace;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.internal.reference.UniqueDecoding.Solution;
import org.gabidulin.codes.interpolation.Step;

/**
 * A Kötter–Kschischang subspace code: a codeword is the span over GF(q) of the pairs (g_i, f(g_i))
 * of a Gabidulin code. It is immutable and safe to share.
 */
public final class KkCode
    implements Code<Element, List<Element>>, Decoder<List<Element>, DecodeResult<Element>> {
  private final GabidulinCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final SkewRing<Element> ring;

  /** Zero exactly on the span of the points. */
  private final SkewPolynomial<Element> annihilator;

  private KkCode(GabidulinCode code) {
    this.code = code;
    this.field = code.field();
    this.model = Models.of(code);
    this.ring = model.ring();
    this.annihilator = code.n() == field.degree() ? ring.zero() : ring.annihilator(code.points());
  }

  /** Returns the subspace code with a Gabidulin code's field, points and messages. */
  public static KkCode of(GabidulinCode code) {
    return new KkCode(code);
  }

  /** Returns the Gabidulin code that this one is made of. */
  public GabidulinCode base() {
    return code;
  }

  @Override
  public FiniteField field() {
    return code.field();
  }

  @Override
  public int n() {
    return code.n();
  }

  @Override
  public int k() {
    return code.k();
  }

  @Override
  public List<Element> randomMessage(RandomGenerator random) {
    return code.randomMessage(random);
  }

  @Override
  public int rank(List<List<Element>> word) {
    Subspaces.check(field, word, 2);
    return Subspaces.dimension(field, word);
  }

  /** Adds {@code rank} dimensions, and loses none; {@link OperatorChannel} does both. */
  @Override
  public List<List<Element>> damage(List<List<Element>> word, int rank, RandomGenerator random) {
    Subspaces.check(field, word, 2);
    return OperatorChannel.transmit(field, word, 0, rank, random);
  }

  /** Returns n − k: the most dimensions, lost and added together, that are always corrected. */
  @Override
  public int radius() {
    return code.n() - code.k();
  }

  /**
   * Returns the n pairs [x, y] that span a message's codeword.
   *
   * @throws IllegalArgumentException unless the message is k elements of the field
   */
  @Override
  public List<List<Element>> encode(List<Element> message) {
    Checks.elements("the message", message, code.k(), field);
    return List.copyOf(UniqueDecoding.pairs(code.points(), model.encode(message)));
  }

  /**
   * Finds the codeword within the {@link #radius} of the span of any pairs [x, y], if there is one.
   * The result's error rank is the number of dimensions added. A pair whose x lies outside the span
   * of the points is damage like any other.
   *
   * @throws IllegalArgumentException unless each pair is two elements of the field
   */
  @Override
  public DecodeResult<Element> decode(List<List<Element>> received) {
    List<List<Element>> basis = basis(received);
    return decode(basis, basis, step -> {});
  }

  /** As {@link #decode(List)}, but takes the pairs as they come, and shows each one's Γ/Δ step. */
  public DecodeResult<Element> decode(
      List<List<Element>> received, Consumer<Step<Element>> observer) {
    return decode(received, basis(received), observer);
  }

  private DecodeResult<Element> decode(
      List<List<Element>> pairs, List<List<Element>> basis, Consumer<Step<Element>> observer) {
    return Models.result(
        model,
        UniqueDecoding.solve(ring, pairs, code.k(), observer)
            .flatMap(solution -> withinRadius(solution, basis)));
  }

  /** Pairs with x = 0 come first: the rows are still short then, and only one of them changes. */
  private List<List<Element>> basis(List<List<Element>> received) {
    Subspaces.check(field, received, 2);
    var span = Subspaces.span(field, received);
    return span.basis().stream()
        .sorted(Comparator.comparing(p -> !field.isZero(p.get(0))))
        .toList();
  }

  /**
   * Interpolation credits a pair (x, f(x)) even if x is outside the points' span, where the sender
   * had none. So count the added dimensions anew, by a map whose kernel is the codeword.
   */
  private Optional<Solution<Element>> withinRadius(
      Solution<Element> solution, List<List<Element>> basis) {
    if (basis.stream().allMatch(pair -> field.isZero(ring.evaluate(annihilator, pair.get(0))))) {
      return Optional.of(solution);
    }
    SkewPolynomial<Element> f = solution.polynomial();
    int added = Subspaces.dimension(field, basis.stream().map(p -> miss(f, p)).toList());
    int lost = code.n() - (basis.size() - added);
    return lost + added <= radius() ? Optional.of(new Solution<>(f, added)) : Optional.empty();
  }

  private List<Element> miss(SkewPolynomial<Element> f, List<Element> pair) {
    Element x = pair.get(0);
    return List.of(ring.evaluate(annihilator, x), field.subtract(pair.get(1), ring.evaluate(f, x)));
  }

  @Override
  public String toString() {
    return "KK " + code;
  }
}
