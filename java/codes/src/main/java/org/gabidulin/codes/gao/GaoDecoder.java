package org.gabidulin.codes.gao;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;

/**
 * Decodes up to the radius with the extended Euclidean algorithm, after Müelich, Puchinger,
 * Mödinger and Bossert, "An Alternative Decoding Method for Gabidulin Codes in Characteristic
 * Zero". Its result is that of interpolation on every word. It is immutable and safe to share.
 *
 * @param <E> the type of the field's elements
 */
public final class GaoDecoder<E> implements Decoder<E, DecodeResult<E>> {
  private final ReferenceModel<E> model;
  private final SkewRing<E> ring;
  private final Field<E> field;
  private final SkewPolynomial<E> annihilator;

  private GaoDecoder(ReferenceModel<E> model) {
    this.model = model;
    this.ring = model.ring();
    this.field = ring.field();
    this.annihilator = ring.annihilator(model.points());
  }

  /** Returns the decoder of a code over a finite field. */
  public static GaoDecoder<Element> of(GabidulinCode code) {
    return new GaoDecoder<>(Models.of(code));
  }

  /**
   * Returns the decoder of a code over any field, whose messages are f's coefficients.
   *
   * @throws IllegalArgumentException unless 1 ≤ k ≤ n and the n points are independent
   */
  public static <E> GaoDecoder<E> of(SkewRing<E> ring, List<E> points, int k) {
    return new GaoDecoder<>(ReferenceModel.checked(ring, points, k));
  }

  /**
   * Finds the codeword within the radius of a word, if there is one.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  @Override
  public DecodeResult<E> decode(List<E> received) {
    return decode(received, this::monic, step -> {});
  }

  /** As {@link #decode(List)}, showing every remainder to an observer. None of them is scaled. */
  public DecodeResult<E> decode(List<E> received, Consumer<GaoStep<E>> observer) {
    return decode(received, step -> step, observer);
  }

  private DecodeResult<E> decode(
      List<E> received, UnaryOperator<GaoStep<E>> scaling, Consumer<GaoStep<E>> observer) {
    int n = model.points().size();
    Checks.elements("the word", received, n, field);
    var previous = new GaoStep<>(ring.zero(), annihilator, ring.zero());
    var current =
        new GaoStep<>(ring.zero(), ring.interpolate(model.points(), received), ring.one());
    observer.accept(previous);
    observer.accept(current);
    while (2 * current.remainder().degree() >= n + model.k()) {
      GaoStep<E> divisor = scaling.apply(current);
      current = reduce(previous, divisor);
      previous = divisor;
      observer.accept(current);
    }
    return Models.result(
        model,
        UniqueDecoding.divide(ring, List.of(ring.negate(current.remainder()), current.multiplier()))
            .filter(solution -> solution.polynomial().degree() < model.k()));
  }

  private E top(SkewPolynomial<E> f) {
    return ring.coefficient(f, f.degree());
  }

  /** Monic divisors need no further inversion, and keep the numbers of characteristic 0 short. */
  private GaoStep<E> monic(GaoStep<E> r) {
    E scale = field.inverse(top(r.remainder()));
    return new GaoStep<>(
        r.quotient(), ring.scale(scale, r.remainder()), ring.scale(scale, r.multiplier()));
  }

  /** Returns a − χ∘b, for the χ that takes ω's degree below that of b. */
  private GaoStep<E> reduce(GaoStep<E> a, GaoStep<E> b) {
    E lead = top(b.remainder());
    E inverse = lead.equals(field.one()) ? lead : field.inverse(lead);
    var rest = new GaoStep<>(ring.zero(), a.remainder(), a.multiplier());
    while (rest.remainder().degree() >= b.remainder().degree()) {
      int shift = rest.remainder().degree() - b.remainder().degree();
      E factor = field.multiply(ring.sigma(inverse, shift), top(rest.remainder()));
      rest =
          new GaoStep<>(
              ring.add(rest.quotient(), shifted(factor, shift, ring.one())),
              ring.subtract(rest.remainder(), shifted(factor, shift, b.remainder())),
              ring.subtract(rest.multiplier(), shifted(factor, shift, b.multiplier())));
    }
    return rest;
  }

  /** Returns (factor·σ^shift)∘f. */
  private SkewPolynomial<E> shifted(E factor, int shift, SkewPolynomial<E> f) {
    var coefficients = new ArrayList<>(Collections.nCopies(shift, field.zero()));
    for (E coefficient : f.coefficients()) {
      coefficients.add(field.multiply(factor, ring.sigma(coefficient, shift)));
    }
    return ring.polynomial(coefficients);
  }
}
