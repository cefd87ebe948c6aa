package org.gabidulin.codes.batch;

import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.engine.PairKernels;
import org.gabidulin.codes.internal.engine.PairRequest;

/**
 * What the batch calls that run on an engine share.
 *
 * <p>A batch is words or messages back to back, each element packed as by {@link
 * org.gabidulin.algebra.field.FiniteField#pack}. A call reads all that remains of its input, writes
 * from each output's position, and moves no position. The buffers' byte order does not matter.
 * Native engines work on direct buffers in place, and copy heap buffers. A call that is refused
 * writes nothing. Threads may share a coder.
 */
public abstract sealed class BatchCoder implements AutoCloseable
    permits BatchDecoder, BatchEncoder, BatchSyndromes, PairDecoder {
  final Layout wordLayout;
  final Layout messageLayout;
  final Splitter splitter;
  final PairRequest request;
  private final Kernel kernel;
  private volatile boolean closed;

  BatchCoder(PairRequest request, Kernel kernel, Splitter splitter) {
    this.request = request;
    this.kernel = kernel;
    this.splitter = splitter;
    wordLayout = layout("word", request.code().n() + request.tail());
    messageLayout = layout("message", request.code().k());
  }

  /** Opens the engine for words without erasures. */
  static Kernel openWords(PairRequest request, BatchOptions options) {
    boolean onPairs = request.isAugmented() || request.constantTime();
    if (options.symbolsPerBeat.isPresent()) {
      if (onPairs) {
        throw new IllegalArgumentException(
            "a number of symbols per beat goes with neither an augmented code nor constant time");
      }
      return Kernels.openPipelined(
          request.code(), request.engine(), options.symbolsPerBeat.getAsInt());
    }
    return onPairs
        ? PairKernels.open(request)
        : Kernels.open(request.code(), request.engine(), request.cap());
  }

  final Layout layout(String noun, int entries) {
    return new Layout(request.code().field(), noun, entries, request.constantTime());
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
    return Engine.valueOf(kernel().engine(words).name());
  }

  /** Returns the instruction set that serves a batch of the given size. */
  public final InstructionSet isa(int words) {
    return InstructionSet.valueOf(kernel().isa(words).name());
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
