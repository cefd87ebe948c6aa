package org.gabidulin.codes.internal.engine;

import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link PairKernel} is opened for.
 *
 * @param code the Gabidulin code
 * @param tail the zeros that an augmented code appends to its codewords, or 0
 * @param extended whether the points may be dependent, and more than m
 * @param constantTime whether no branch or address may depend on the data
 * @param engine the engine
 * @param cap the widest instruction set allowed, or null for any
 */
public record PairRequest(
    PlainCode code,
    int tail,
    boolean extended,
    boolean constantTime,
    EngineKind engine,
    @Nullable IsaKind cap) {
  /** The most pairs, known values or known locations that a word of a batch may have. */
  public static final int MOST_ENTRIES = 1024;

  /** Returns whether such words are within the limits of a batch, whose ranks are bytes. */
  public boolean admits(int pairs, int values, int locations) {
    int k = code.k();
    int highest = Math.min((pairs + values - k) / 2, Math.min(code.field().degree(), pairs) - k);
    return Math.max(pairs, Math.max(values, locations)) <= MOST_ENTRIES
        && highest <= PackedWords.MOST_RANK;
  }

  /** Requires what {@link #admits} tests. */
  public void require(int pairs, int values, int locations) {
    if (!admits(pairs, values, locations)) {
      throw new IllegalArgumentException(
          "a batch takes at most %s pairs, known values or known locations for a word, and ranks up to %s, but these words have %s, %s and %s, with k = %s"
              .formatted(MOST_ENTRIES, PackedWords.MOST_RANK, pairs, values, locations, code.k()));
    }
  }

  /** Returns the request for a Gabidulin code, in any time. */
  public static PairRequest of(PlainCode code, EngineKind engine, @Nullable IsaKind cap) {
    return new PairRequest(code, 0, false, false, engine, cap);
  }

  /** Returns the request for an engine that needs no table of the points. */
  PairRequest asExtended() {
    return new PairRequest(code, tail, true, constantTime, engine, cap);
  }

  /** Returns whether it is for a code that the plain kernels do not decode. */
  public boolean isAugmented() {
    return tail > 0 || extended;
  }
}
