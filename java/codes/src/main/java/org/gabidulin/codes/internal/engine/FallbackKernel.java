package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import org.gabidulin.codes.internal.reference.PlainCode;

/**
 * The automatic choice where no native code runs: the Java engine, except for a few words of a wide
 * field, where one pass over its 64 lanes takes longer than the reference model does.
 */
final class FallbackKernel implements Kernel {
  private final Kernel reference;
  private final Kernel java;
  private final int leastForJava;

  FallbackKernel(PlainCode code) {
    reference = new ReferenceKernel(code);
    java = new JavaKernel(code);
    leastForJava = code.field().primeDegree() / 32;
  }

  private Kernel choose(int count) {
    return count < leastForJava ? reference : java;
  }

  @Override
  public void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    choose(count).encode(messages, words, first, count);
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    choose(count).decode(words, messages, ranks, first, count);
  }

  @Override
  public EngineKind engine(int count) {
    return choose(count).engine(count);
  }
}
