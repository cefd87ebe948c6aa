package org.gabidulin.codes.erasure;

import java.util.HashSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.family.PairCoder;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.interpolation.Step;
import org.jspecify.annotations.Nullable;

/**
 * Corrects errors and erasures together. With ρ the rank of the known values, γ that of the known
 * locations and missing positions, and t that of the rest of the error, it finds the codeword with
 * 2t + ρ + γ ≤ n − k, if there is one. It is immutable and safe to share.
 *
 * @param <E> the type of the field's elements
 */
public final class ErasureDecoder<E> {
  private final ReferenceModel<E> model;
  private final Field<E> field;

  /** The way to the engines, which only finite fields have. */
  private final @Nullable BiFunction<List<E>, Erasures<E>, DecodeResult<E>> fast;

  private ErasureDecoder(
      ReferenceModel<E> model, @Nullable BiFunction<List<E>, Erasures<E>, DecodeResult<E>> fast) {
    this.fast = fast;
    this.model = model;
    this.field = model.ring().field();
  }

  /** Returns the decoder of a code over a finite field. */
  public static ErasureDecoder<Element> of(GabidulinCode code) {
    PairCoder coder = PairCoder.of(code);
    return new ErasureDecoder<>(
        Models.of(code),
        (word, known) ->
            coder.decode(word, known.missing(), known.knownValues(), known.knownLocations()));
  }

  /**
   * Returns the decoder of a code over any field, whose messages are f's coefficients.
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n and the n points are independent
   */
  public static <E> ErasureDecoder<E> of(SkewRing<E> ring, List<E> points, int k) {
    return new ErasureDecoder<>(ReferenceModel.checked(ring, points, k), null);
  }

  /**
   * Decodes a word. The result's error rank is t: what the erasures leave unexplained.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field, the positions lie
   *     in it, and each location is n elements of the subfield
   */
  public DecodeResult<E> decode(List<E> received, Erasures<E> erasures) {
    if (fast == null) {
      return decode(received, erasures, step -> {});
    }
    check(received, erasures);
    return fast.apply(received, erasures);
  }

  private void check(List<E> received, Erasures<E> erasures) {
    Checks.elements("the word", received, model.points().size(), field);
    Checks.erasures(
        field,
        received.size(),
        erasures.missing(),
        erasures.knownValues(),
        erasures.knownLocations());
  }

  /**
   * As {@link #decode(List, Erasures)}, on the reference engine, showing each Γ/Δ step on the
   * shortened word.
   */
  public DecodeResult<E> decode(
      List<E> received, Erasures<E> erasures, Consumer<Step<E>> observer) {
    check(received, erasures);
    return Models.result(
        model,
        UniqueDecoding.solve(
            model,
            received,
            new HashSet<>(erasures.missing()),
            erasures.knownValues(),
            erasures.knownLocations(),
            observer));
  }
}
