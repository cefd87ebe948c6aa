package org.gabidulin.codes.gao;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
  /** A remainder ω with its multiplier λ: ω and λ∘r̂ agree on the points. */
  private record Remainder<E>(SkewPolynomial<E> omega, SkewPolynomial<E> lambda) {}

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
    int n = model.points().size();
    Checks.elements("the word", received, n, field);
    var previous = new Remainder<>(annihilator, ring.zero());
    var current = new Remainder<>(ring.interpolate(model.points(), received), ring.one());
    while (2 * current.omega.degree() >= n + model.k()) {
      Remainder<E> divisor = monic(current);
      current = reduce(previous, divisor);
      previous = divisor;
    }
    return Models.result(
        model,
        UniqueDecoding.divide(ring, List.of(ring.negate(current.omega), current.lambda))
            .filter(solution -> solution.polynomial().degree() < model.k()));
  }

  /** Monic divisors need no further inversion, and keep the numbers of characteristic 0 short. */
  private Remainder<E> monic(Remainder<E> r) {
    E scale = field.inverse(ring.coefficient(r.omega, r.omega.degree()));
    return new Remainder<>(ring.scale(scale, r.omega), ring.scale(scale, r.lambda));
  }

  /** Returns a − χ∘b, for the χ that takes ω's degree below that of the monic b. */
  private Remainder<E> reduce(Remainder<E> a, Remainder<E> b) {
    Remainder<E> rest = a;
    while (rest.omega.degree() >= b.omega.degree()) {
      int shift = rest.omega.degree() - b.omega.degree();
      E top = ring.coefficient(rest.omega, rest.omega.degree());
      rest =
          new Remainder<>(
              ring.subtract(rest.omega, shifted(top, shift, b.omega)),
              ring.subtract(rest.lambda, shifted(top, shift, b.lambda)));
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
