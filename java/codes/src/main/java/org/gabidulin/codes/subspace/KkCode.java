package org.gabidulin.codes.subspace;

import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.family.PairCoder;
import org.gabidulin.codes.internal.family.SubspaceRadius;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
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
  private final PairCoder coder;

  private KkCode(GabidulinCode code) {
    this.code = code;
    this.field = code.field();
    this.model = Models.of(code);
    this.coder = PairCoder.of(code);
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
    Checks.vectors(field, word, 2);
    return Subspaces.dimension(field, word);
  }

  /** Adds {@code rank} dimensions, and loses none; {@link OperatorChannel} does both. */
  @Override
  public List<List<Element>> damage(List<List<Element>> word, int rank, RandomGenerator random) {
    Checks.vectors(field, word, 2);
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
    Checks.vectors(field, received, 2);
    return coder.decodeSubspace(received);
  }

  /**
   * As {@link #decode(List)}, on the reference engine, showing the Γ/Δ step of each pair as it
   * comes.
   */
  public DecodeResult<Element> decode(
      List<List<Element>> received, Consumer<Step<Element>> observer) {
    Checks.vectors(field, received, 2);
    var found = UniqueDecoding.solve(model.ring(), received, code.k(), observer);
    return new SubspaceRadius(Models.plain(code)).confirm(Models.result(model, found), received);
  }

  @Override
  public String toString() {
    return "KK " + code;
  }
}
