package org.gabidulin.bench;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.sim.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** {@code code.decode(word)}, on lists of elements, taking 16 words at the full rank in turn. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class WordBenchmark {
  private static final int WORDS = 16;

  /** The code, as a {@link Shape}. */
  @Param({"8-8-4", "16-16-8", "32-32-16", "64-64-32", "127-113-3"})
  public String shape;

  private GabidulinCode code;
  private List<List<Element>> words;
  private int next;

  /** Makes the words, and checks that they decode. */
  @Setup
  public void open() {
    code = Shape.parse(shape).code();
    var load = new Workload(code, WORDS, code.radius(), 1);
    words = unpack(load.words(), code.n());
    for (List<Element> message : unpack(load.sent(), code.k())) {
      if (!decode().equals(new DecodeResult.Decoded<>(message, code.radius()))) {
        throw new IllegalStateException("the decoder gave a wrong result");
      }
    }
  }

  private List<List<Element>> unpack(ByteBuffer buffer, int length) {
    return IntStream.range(0, WORDS)
        .mapToObj(i -> PackedWords.item(code.field(), buffer, i, length))
        .toList();
  }

  /** The call. */
  @Benchmark
  public DecodeResult<Element> decode() {
    return code.decode(words.get(next++ & (WORDS - 1)));
  }
}
