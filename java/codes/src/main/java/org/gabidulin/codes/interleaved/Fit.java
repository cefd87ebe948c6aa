package org.gabidulin.codes.interleaved;

import java.util.List;
import org.gabidulin.algebra.field.Element;

/**
 * What interpolation proposes for some interleaved words.
 *
 * @param polynomials the k coefficients of each word's polynomial
 * @param mostRank the highest joint rank of the errors at which the proposal is accepted
 */
record Fit(List<List<Element>> polynomials, int mostRank) {}
