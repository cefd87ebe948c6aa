package org.gabidulin.cosim;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.Kernel;

/** Streams batches through the simulated cores. Callers take turns. */
final class RtlKernel implements Kernel {
  private final GabidulinCode code;
  private final FiniteField field;
  private final Simulator simulator;

  RtlKernel(GabidulinCode code, Simulator simulator) {
    this.code = code;
    this.field = code.field();
    this.simulator = simulator;
  }

  @Override
  public void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    stream(Core.ENCODER, messages, first, count, (answer, item) -> write(answer, words, item));
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    stream(
        Core.DECODER,
        words,
        first,
        count,
        (answer, item) -> {
          write(answer, messages, item);
          byte rank = answer.failed() ? BatchDecoder.UNDECODABLE : (byte) answer.rank();
          ranks.put(ranks.position() + item, rank);
        });
  }

  private synchronized void stream(
      Core core, ByteBuffer input, int first, int count, ObjIntConsumer<Frame> answers) {
    int length = core.inputs(code);
    Iterator<Frame> frames =
        IntStream.range(first, first + count)
            .mapToObj(item -> PackedWords.item(field, input, item, length))
            .map(Frame::of)
            .iterator();
    var items = IntStream.range(first, first + count).iterator();
    simulator.tick(Simulator.RESET, 0); // An earlier call may have ended in an exception.
    new StreamDriver(simulator, core, new StreamDriver.Observer() {})
        .run(frames, answer -> answers.accept(answer, items.nextInt()));
  }

  private void write(Frame answer, ByteBuffer output, int item) {
    PackedWords.putItem(field, answer.symbols(field), output, item);
  }

  @Override
  public String engine(int count) {
    return Engine.RTL.name();
  }

  @Override
  public synchronized void close() {
    simulator.close();
  }
}
