package org.gabidulin.codes.internal.sliced;

import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.Kernel;

/** The bit-sliced engine in pure Java. */
public final class JavaKernel implements Kernel {
  private final SlicedConstants constants;
  private final Queue<SlicedCoder> idle = new ConcurrentLinkedQueue<>();

  /** Opens the engine for a code of characteristic 2. */
  public JavaKernel(GabidulinCode code) {
    constants = new SlicedConstants(code);
  }

  @Override
  public void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    SlicedCoder coder = borrow();
    for (int rest = count; rest > 0; rest -= Slicer.LANES) {
      coder.encode(messages, words, first + count - rest, Math.min(rest, Slicer.LANES));
    }
    idle.add(coder);
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    SlicedCoder coder = borrow();
    for (int rest = count; rest > 0; rest -= Slicer.LANES) {
      coder.decode(words, messages, ranks, first + count - rest, Math.min(rest, Slicer.LANES));
    }
    idle.add(coder);
  }

  private SlicedCoder borrow() {
    SlicedCoder coder = idle.poll();
    return coder == null ? new SlicedCoder(constants) : coder;
  }

  @Override
  public Engine engine(int count) {
    return Engine.JAVA;
  }
}
