package org.gabidulin.cosim;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.Kernels;

/** Streams batches through the simulated cores. Callers take turns. */
sealed class RtlKernel implements Kernel permits RtlPairKernel {
  private final Design design;
  private final FiniteField field;
  private final Map<Design, Simulator> simulators = new HashMap<>();
  private boolean closed;

  RtlKernel(Design design) {
    this.design = design;
    this.field = design.code().field();
  }

  /** Returns a design's simulator, which its first use builds. */
  final synchronized Simulator simulator(Design wanted) {
    if (closed) {
      throw new IllegalStateException("the simulator is closed");
    }
    return simulators.computeIfAbsent(wanted, RtlKernel::open);
  }

  private static Simulator open(Design design) {
    try {
      return Rig.of(design).open(false);
    } catch (IOException | LinkageError e) {
      throw Kernels.cannotServe(EngineKind.RTL, "it has no simulator: " + e.getMessage());
    }
  }

  @Override
  public void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    stream(
        design,
        Core.ENCODER,
        item -> read(messages, item, design.code().k()),
        first,
        count,
        (answer, item) -> write(answer, words, item));
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    stream(
        design,
        Core.DECODER,
        item -> read(words, item, design.code().n()),
        first,
        count,
        (answer, item) -> writeDecoded(answer, 0, messages, ranks, item));
  }

  /** Sends each item's frame, and hands its answer on with the item's number. */
  final synchronized void stream(
      Design through,
      Core core,
      IntFunction<Frame> frame,
      int first,
      int count,
      ObjIntConsumer<Frame> answers) {
    Iterator<Frame> frames = IntStream.range(first, first + count).mapToObj(frame).iterator();
    var items = IntStream.range(first, first + count).iterator();
    Simulator simulator = simulator(through);
    simulator.tick(Simulator.RESET, 0); // An earlier call may have ended in an exception.
    new StreamDriver(simulator, core, new StreamDriver.Observer() {})
        .run(
            frames,
            answer -> answers.accept(answer.resized(core.outputs(through)), items.nextInt()));
  }

  /** Writes a message, and its rank less the dimensions that were known. */
  final void writeDecoded(
      Frame answer, int known, ByteBuffer messages, ByteBuffer ranks, int item) {
    write(answer, messages, item);
    byte rank = answer.failed() ? BatchDecoder.UNDECODABLE : (byte) (answer.rank() - known);
    ranks.put(ranks.position() + item, rank);
  }

  private Frame read(ByteBuffer input, int item, int length) {
    return Frame.of(PackedWords.item(field, input, item, length));
  }

  private void write(Frame answer, ByteBuffer output, int item) {
    PackedWords.putItem(field, answer.symbols(field), output, item);
  }

  @Override
  public EngineKind engine(int count) {
    return EngineKind.RTL;
  }

  @Override
  public synchronized void close() {
    closed = true;
    simulators.values().forEach(Simulator::close);
  }
}
