package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import org.gabidulin.algebra.field.FiniteField;

/** Finds the errors of packed syndromes, under the rules of {@link Kernel}. */
public interface SyndromeKernel {
  /** A syndrome that no correctable error has gets the rank −1 and an error of zeros. */
  void decode(ByteBuffer syndromes, ByteBuffer errors, ByteBuffer ranks, int first, int count);

  /**
   * Returns the way for a kernel whose words have n entries: its own, or else decoding k zeros
   * followed by the syndrome, and subtracting the codeword.
   */
  static SyndromeKernel of(Kernel kernel, FiniteField field, int n, int k) {
    return kernel.syndromes().orElseGet(() -> new SubtractingKernel(kernel, field, n, k));
  }
}
