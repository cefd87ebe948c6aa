package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * An engine, opened for one code. Several threads may call it at once.
 *
 * <p>A call works on the items {@code first} to {@code first + count − 1}, counted from each
 * buffer's position, and changes no buffer's position, limit or byte order. Its caller has checked
 * the sizes, the elements and that nothing overlaps. A kernel that is never closed frees its memory
 * once it is unreachable.
 */
public interface Kernel extends AutoCloseable {
  /** Encodes packed messages. */
  void encode(ByteBuffer messages, ByteBuffer words, int first, int count);

  /** Decodes packed words. An undecodable one gets the rank −1 and a message of zeros. */
  void decode(ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count);

  /** Returns its own way from syndromes to errors, if it has one. */
  default Optional<SyndromeKernel> syndromes() {
    return Optional.empty();
  }

  /** Returns the engine that serves so many words. */
  EngineKind engine(int count);

  /** Returns the instruction set that serves so many words. */
  default IsaKind isa(int count) {
    return IsaKind.PORTABLE;
  }

  /** May be called twice, and while a call is running. */
  @Override
  default void close() {}
}
