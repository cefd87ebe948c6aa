package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.sliced.SlicedCoder;
import org.gabidulin.codes.internal.sliced.SlicedConstants;

/** The bit-sliced engine in pure Java. */
final class JavaKernel implements Kernel {
  private final SlicedConstants constants;
  private final Queue<SlicedCoder> idle = new ConcurrentLinkedQueue<>();

  JavaKernel(PlainCode code) {
    constants = new SlicedConstants(code);
  }

  @Override
  public void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    SlicedCoder coder = borrow();
    for (int rest = count; rest > 0; rest -= SlicedCoder.LANES) {
      coder.encode(messages, words, first + count - rest, Math.min(rest, SlicedCoder.LANES));
    }
    idle.add(coder);
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    SlicedCoder coder = borrow();
    for (int rest = count; rest > 0; rest -= SlicedCoder.LANES) {
      coder.decode(words, messages, ranks, first + count - rest, Math.min(rest, SlicedCoder.LANES));
    }
    idle.add(coder);
  }

  private SlicedCoder borrow() {
    SlicedCoder coder = idle.poll();
    return coder == null ? new SlicedCoder(constants) : coder;
  }

  @Override
  public EngineKind engine(int count) {
    return EngineKind.JAVA;
  }
}
