package org.gabidulin.codes.batch;

import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.family.Models;

/**
 * What {@link BatchDecoder} and {@link BatchEncoder} share.
 *
 * <p>A batch is words or messages back to back, each element packed as by {@link
 * org.gabidulin.algebra.field.FiniteField#pack}. A call reads all that remains of its input, writes
 * from each output's position, and moves no position. The buffers' byte order does not matter.
 * Native engines work on direct buffers in place, and copy heap buffers. A call that is refused
 * writes nothing. Threads may share a coder.
 */
public abstract sealed class BatchCoder implements AutoCloseable
    permits BatchDecoder, BatchEncoder {
  final Layout wordLayout;
  final Layout messageLayout;
  final Splitter splitter;
  private final Kernel kernel;
  private volatile boolean closed;

  BatchCoder(GabidulinCode code, BatchOptions options) {
    wordLayout = new Layout(code.field(), "word", code.n());
    messageLayout = new Layout(code.field(), "message", code.k());
    splitter = options.splitter;
    kernel =
        Kernels.open(
            Models.plain(code),
            options.engine.name(),
            options.cap == null ? null : options.cap.name());
  }

  final Kernel kernel() {
    if (closed) {
      throw new IllegalStateException("the coder is closed");
    }
    return kernel;
  }

  /** Returns the bytes of one packed word. */
  public final int wordBytes() {
    return wordLayout.bytes();
  }

  /** Returns the bytes of one packed message. */
  public final int messageBytes() {
    return messageLayout.bytes();
  }

  /** Returns the engine that serves a batch of the given size; never {@link Engine#AUTO}. */
  public final Engine engine(int words) {
    return Engine.valueOf(kernel().engine(words));
  }

  /** Returns the instruction set that serves a batch of the given size. */
  public final InstructionSet isa(int words) {
    return InstructionSet.valueOf(kernel().isa(words));
  }

  /**
   * Frees the engine's memory. Closing again is harmless. A call that is running on another thread
   * finishes or throws {@link IllegalStateException}, and later calls throw it.
   */
  @Override
  public final void close() {
    closed = true;
    kernel.close();
  }
}
