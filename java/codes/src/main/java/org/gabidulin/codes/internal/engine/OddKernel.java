package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.gabidulin.codes.internal.odd.OddCoder;
import org.gabidulin.codes.internal.odd.OddPlan;
import org.gabidulin.codes.internal.reference.PlainCode;

/** The Java engine for odd characteristic. */
final class OddKernel implements Kernel {
  private final OddPlan plan;
  private final Queue<OddCoder> idle = new ConcurrentLinkedQueue<>();

  OddKernel(PlainCode code) {
    plan = new OddPlan(code);
  }

  @Override
  public void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    OddCoder coder = borrow();
    for (int i = first; i < first + count; i++) {
      coder.encode(messages, words, i);
    }
    idle.add(coder);
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    OddCoder coder = borrow();
    for (int i = first; i < first + count; i++) {
      ranks.put(ranks.position() + i, coder.decode(words, messages, i));
    }
    idle.add(coder);
  }

  private OddCoder borrow() {
    OddCoder coder = idle.poll();
    return coder == null ? new OddCoder(plan) : coder;
  }

  @Override
  public EngineKind engine(int count) {
    return EngineKind.JAVA;
  }
}
