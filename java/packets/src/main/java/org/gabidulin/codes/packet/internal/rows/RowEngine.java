package org.gabidulin.codes.packet.internal.rows;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntConsumer;

/** Runs the steps that a {@link Workspace} has written at the start of its memory. */
public interface RowEngine {
  /** The service that offers engines other than the one in Java. */
  interface Provider {
    /** The engines that work on this machine, the fastest first. */
    List<RowEngine> engines();
  }

  /** A name such as {@code avx2}. */
  String name();

  /**
   * Returns what runs a given number of steps. They have been checked to stay inside the memory.
   *
   * @param memory a direct buffer in native byte order
   */
  IntConsumer bind(ByteBuffer memory, ByteField field);
}
