package org.gabidulin.codes.internal.engine;

import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link PairKernel} is opened for.
 *
 * @param code the Gabidulin code
 * @param tail the zeros that an augmented code appends to its codewords, or 0
 * @param constantTime whether no branch or address may depend on the data
 * @param engine the engine's name
 * @param cap the widest instruction set allowed, or null for any
 */
public record PairRequest(
    PlainCode code, int tail, boolean constantTime, String engine, @Nullable String cap) {
  /** Returns the request for a Gabidulin code, in any time. */
  public static PairRequest of(PlainCode code, String engine, @Nullable String cap) {
    return new PairRequest(code, 0, false, engine, cap);
  }
}
