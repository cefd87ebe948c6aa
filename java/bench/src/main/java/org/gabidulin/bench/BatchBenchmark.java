package org.gabidulin.bench;

import java.util.concurrent.TimeUnit;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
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

  /** Decoding at the full error rank, decoding of clean words, or encoding. */
  @Param("DAMAGED")
  public Task task;

  /** What a call does. */
  public enum Task {
    DAMAGED,
    CLEAN,
    ENCODE
  }

  private Workload load;
  private BatchDecoder decoder;
  private BatchEncoder encoder;

  /** Opens the engine and makes the batch. */
  @Setup(Level.Trial)
  public void open() {
    GabidulinCode code = Shape.parse(shape).code();
    load = new Workload(code, words, task == Task.DAMAGED ? code.radius() : 0, 1);
    decoder = BatchDecoder.open(code, Core.parse(core).options());
    encoder = BatchEncoder.open(code, Core.parse(core).options());
  }

  /** The call. */
  @Benchmark
  public int call() {
    return task == Task.ENCODE
        ? encoder.encode(load.sent(), load.words())
        : decoder.decode(load.words(), load.messages(), load.ranks());
  }

  /** Fails the run if a result was wrong. */
  @TearDown(Level.Trial)
  public void check() {
    if (task == Task.ENCODE) {
      decoder.decode(load.words(), load.messages(), load.ranks());
    }
    load.verify();
    decoder.close();
    encoder.close();
  }
}
