package org.gabidulin.codes.gao;

import org.gabidulin.algebra.skew.SkewPolynomial;

/**
 * A remainder of the extended Euclidean algorithm. The first is the points' annihilator G, and the
 * second is r̂, which interpolates the word. Each later one is that before the last, less χ∘(the
 * last).
 *
 * @param <E> the type of the field's elements
 * @param quotient χ, which is zero for the first two
 * @param remainder ω
 * @param multiplier λ, with ω = λ∘r̂ + μ∘G for some μ
 */
public record GaoStep<E>(
    SkewPolynomial<E> quotient, SkewPolynomial<E> remainder, SkewPolynomial<E> multiplier) {}
