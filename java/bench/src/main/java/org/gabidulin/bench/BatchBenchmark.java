package org.gabidulin.bench;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.gabidulin.codes.batch.BatchCoder;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchErasures;
import org.gabidulin.codes.batch.BatchErrors;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.BatchRanks;
import org.gabidulin.codes.batch.BatchSyndromes;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.sim.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One public batch call on direct buffers. The score is for the whole batch. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class BatchBenchmark {
  /** The code, as a {@link Shape}. */
  @Param({"8-8-4", "16-16-8", "32-32-16", "64-64-32"})
  public String shape;

  /** The engine, as a {@link Core}. */
  @Param({"reference", "java", "bitsliced/portable", "bitsliced", "normal", "auto"})
  public String core;

  /** The words in a batch. */
  @Param("512")
  public int words;

  /** What the call does. */
  @Param("DECODE")
  public Task task;

  private final List<BatchCoder> opened = new ArrayList<>();
  private GabidulinCode code;
  private BatchOptions options;
  private Workload load;
  private IntSupplier call;

  /** Opens the engine and makes the batch. */
  @Setup(Level.Trial)
  public void open() {
    code = Shape.parse(shape).code();
    options = Core.parse(core).options();
    load = new Workload(code, words, task.rank(code.radius()), 1);
    call =
        switch (task) {
          case DECODE, CLEAN -> decoding();
          case ENCODE -> {
            BatchEncoder encoder = kept(BatchEncoder.open(code, options));
            yield () -> encoder.encode(load.sent(), load.words());
          }
          case MISSING -> decodingWithMissing();
          case DAMAGE -> {
            BatchErrors errors = BatchErrors.of(code.field(), code.n());
            ByteBuffer spoilt = ByteBuffer.allocateDirect(load.words().limit());
            var random = new SplittableRandom(1);
            yield () -> errors.add(spoilt, code.radius(), random);
          }
          case RANK -> {
            BatchRanks ranks = BatchRanks.of(code.field(), code.n());
            yield () -> ranks.ranks(load.words())[0];
          }
          case SYNDROME, ERROR -> withSyndromes();
        };
  }

  private <C extends BatchCoder> C kept(C coder) {
    opened.add(coder);
    return coder;
  }

  private IntSupplier decoding() {
    BatchDecoder decoder = kept(BatchDecoder.open(code, options));
    return () -> decoder.decode(load.words(), load.messages(), load.ranks());
  }

  private IntSupplier decodingWithMissing() {
    int step = (code.n() + 7) / 8;
    ByteBuffer bits = ByteBuffer.allocateDirect(words * step);
    for (int i = 0; i < words; i++) {
      bits.put(i * step, (byte) 0b11);
    }
    BatchErasures erasures = BatchErasures.none().withMissing(bits);
    PairDecoder decoder = kept(PairDecoder.open(code, options));
    return () -> decoder.decode(load.words(), erasures, load.messages(), load.ranks());
  }

  private IntSupplier withSyndromes() {
    BatchSyndromes coder = kept(BatchSyndromes.open(code, options));
    ByteBuffer syndromes = ByteBuffer.allocateDirect(words * coder.syndromeBytes());
    if (task == Task.SYNDROME) {
      return () -> coder.syndromes(load.words(), syndromes);
    }
    coder.syndromes(load.words(), syndromes);
    BatchDecoder decoder = kept(BatchDecoder.open(code, options));
    ByteBuffer errors = ByteBuffer.allocateDirect(load.words().limit());
    return () -> decoder.decodeSyndromes(syndromes, errors, load.ranks());
  }

  /** The call. */
  @Benchmark
  public int call() {
    return call.getAsInt();
  }

  /** Fails the run if a codeword or a message was wrong. */
  @TearDown(Level.Trial)
  public void check() {
    if (task == Task.ENCODE) {
      kept(BatchDecoder.open(code, options)).decode(load.words(), load.messages(), load.ranks());
    }
    if (task == Task.ENCODE || task == Task.DECODE || task == Task.CLEAN) {
      load.verify();
    } else if (task == Task.MISSING && !load.messages().equals(load.sent())) {
      throw new IllegalStateException("the decoder gave a wrong result");
    }
    opened.forEach(BatchCoder::close);
  }
}
