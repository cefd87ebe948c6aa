package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * An engine that runs the Γ/Δ step on each word's own pairs, and so serves erasures, subspace codes
 * and words with their own points. The rules of {@link Kernel} hold. If it was opened with a tail,
 * the words of the inherited methods include that.
 */
public interface PairKernel extends Kernel {
  /**
   * Decodes words with their erasures. A rank leaves out what the erasures explain. An undecodable
   * word gets the rank −1 and a message of zeros.
   *
   * @throws IllegalArgumentException if the engine does not serve this kind of batch
   */
  void decode(PairBatch batch, ByteBuffer messages, ByteBuffer ranks, int first, int count);

  /** Returns its step on L + 1 rows, if it has one. Closing either closes both. */
  default Optional<FamilyKernel> families() {
    return Optional.empty();
  }
}
