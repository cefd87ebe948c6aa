package org.gabidulin.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.syndrome.Syndromes;
import org.gabidulin.sim.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One public call on a list of elements, taking 16 words in turn. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class WordBenchmark {
  private static final int WORDS = 16;

  /** The code, as a {@link Shape}. */
  @Param({"8-8-4", "16-16-8", "32-32-16", "64-64-32", "127-113-3"})
  public String shape;

  /** What the call does. */
  @Param("DECODE")
  public Task task;

  private List<List<Element>> inputs;
  private Function<List<Element>, Object> call;
  private int next;

  /** Makes the words, and checks that they decode. */
  @Setup
  public void open() {
    GabidulinCode code = Shape.parse(shape).code();
    int rank = task.rank(code.radius());
    var load = new Workload(code, WORDS, rank, 1);
    List<List<Element>> messages = Packing.unpack(code.field(), load.sent(), code.k());
    List<List<Element>> words = Packing.unpack(code.field(), load.words(), code.n());
    for (int i = 0; i < WORDS; i++) {
      if (!code.decode(words.get(i)).equals(new DecodeResult.Decoded<>(messages.get(i), rank))) {
        throw new IllegalStateException("the decoder gave a wrong result");
      }
    }
    Syndromes syndromes = Syndromes.of(code);
    ErasureDecoder<Element> erasures = ErasureDecoder.of(code);
    Erasures<Element> missing = Erasures.at(0, 1);
    var random = new SplittableRandom(1);
    inputs =
        task == Task.ERROR
            ? words.stream().map(syndromes::syndrome).toList()
            : task == Task.ENCODE ? messages : words;
    call =
        switch (task) {
          case ENCODE -> code::encode;
          case DECODE, CLEAN -> code::decode;
          case MISSING -> word -> erasures.decode(word, missing);
          case DAMAGE -> word -> code.damage(word, rank, random);
          case RANK -> code::rank;
          case SYNDROME -> syndromes::syndrome;
          case ERROR -> syndromes::decode;
        };
  }

  /** The call. */
  @Benchmark
  public Object call() {
    return call.apply(inputs.get(next++ & (WORDS - 1)));
  }
}
