package org.gabidulin.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.list.ListDecoder;
import org.gabidulin.codes.list.ListResult;
import org.gabidulin.sim.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Decoding in odd characteristic, and list search on both sides of the tables' limit. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class OddBenchmark {
  private static final int WORDS = 64;

  /** Returns the code whose sizes are written as q-m-n-k. */
  public static GabidulinCode code(String size) {
    int[] qmnk = Stream.of(size.split("-")).mapToInt(Integer::parseInt).toArray();
    return GabidulinCode.of(FiniteField.of(qmnk[0], qmnk[1]), qmnk[2], qmnk[3]);
  }

  /** The public batch call, at the full error rank; an operation is one word. */
  @Benchmark
  @OperationsPerInvocation(WORDS)
  public int decode(Batch batch) {
    return batch.decoder.decode(batch.load.words(), batch.load.messages(), batch.load.ranks());
  }

  /** Searches a level that has a row for each element of the field. */
  @Benchmark
  public ListResult level(Search search) {
    return search.decoder.closest(search.word);
  }

  /** Damaged words and their decoder. */
  @State(Scope.Thread)
  public static class Batch {
    /** As q-m-n-k. */
    @Param({"3-8-8-4", "251-8-8-4", "3-32-32-16"})
    public String size;

    /** The engine, as a {@link Core}. */
    @Param({"reference", "java"})
    public String core;

    private Workload load;
    private BatchDecoder decoder;

    /** Opens the engine and makes the batch. */
    @Setup
    public void open() {
      GabidulinCode code = code(size);
      load = new Workload(code, WORDS, code.radius(), 1);
      decoder = BatchDecoder.open(code, Core.parse(core).options());
    }

    /** Fails the run if a result was wrong. */
    @TearDown
    public void check() {
      load.verify();
      decoder.close();
    }
  }

  /** A word just beyond the radius. */
  @State(Scope.Thread)
  public static class Search {
    /** As q-m-n-k, with n − k odd. */
    @Param({"2-16-8-3", "2-17-8-3", "2-20-8-3", "2-21-8-3", "3-10-8-3", "3-11-8-3"})
    public String size;

    private ListDecoder decoder;
    private List<Element> word;

    /** Makes the word, and checks that the search finds what was sent. */
    @Setup
    public void open() {
      GabidulinCode code = code(size);
      var random = new SplittableRandom(1);
      List<Element> message = code.randomMessage(random);
      word = code.damage(code.encode(message), code.radius() + 1, random);
      decoder = ListDecoder.of(code).withBudget(code.field().order().longValueExact());
      if (decoder.searchClosest(word).stream()
          .noneMatch(found -> found.message().equals(message))) {
        throw new IllegalStateException("the search missed the message");
      }
    }
  }
}
