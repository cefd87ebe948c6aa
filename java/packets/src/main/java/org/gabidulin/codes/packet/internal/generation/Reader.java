package org.gabidulin.codes.packet.internal.generation;

import org.jspecify.annotations.Nullable;

/** Hears of one stream, from its first decoded generation on. It must not call back. */
public interface Reader {
  Reader DEAF = new Reader() {};

  /** The next generation in order. The reader gives its array back to the pool, or keeps it. */
  default void delivered(Decoded generation) {}

  /** Some generations, next in order, that will never come. */
  default void lost(long first, long count) {}

  /** A generation that has to wait for earlier ones, and will be delivered after them. */
  default void overtook(Decoded generation) {}

  /**
   * The verdict on one neighbour's part in a generation, before that is delivered.
   *
   * @param goodBytes the size of its packets if they helped, and otherwise 0
   */
  default void judged(Object neighbour, int goodBytes, int badPackets) {}

  /** Follows the verdicts, and says whether the generation is the newest of its stream. */
  default void decoded(boolean newest) {}

  /** Whether the next generation would be taken at once. */
  default boolean isReady() {
    return true;
  }

  /** Whether an idle stream should be remembered for longer. */
  default boolean isInUse() {
    return false;
  }

  default void forgotten() {}

  /** The way back to the sender, if there is one. */
  default Reporter.@Nullable WayBack wayBack() {
    return null;
  }
}
