package org.gabidulin.bench;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.codes.lowrank.LowRankRecovery;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Recovers a square matrix of rank 3, whose factors have entries of up to two digits. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class LowRankBenchmark {
  private static final int RANK = 3;

  @Param({"16", "30", "100", "512"})
  public int side;

  private LowRankRecovery recovery = LowRankRecovery.of(1, 1, 1);
  private List<Rational> measurements = List.of();

  @Setup
  public void measure() {
    var random = new SplittableRandom(1);
    int[] left = random.ints((long) side * RANK, -99, 100).toArray();
    int[] right = random.ints((long) side * RANK, -99, 100).toArray();
    List<List<Rational>> matrix =
        IntStream.range(0, side)
            .mapToObj(
                r -> IntStream.range(0, side).mapToObj(c -> entry(left, r, right, c)).toList())
            .toList();
    recovery = LowRankRecovery.of(side, side, RANK);
    measurements = recovery.measure(matrix);
    if (!recover().equals(Optional.of(matrix))) {
      throw new IllegalStateException("the matrix did not come back");
    }
  }

  private static Rational entry(int[] left, int row, int[] right, int column) {
    return Rational.of(
        IntStream.range(0, RANK).map(l -> left[row * RANK + l] * right[column * RANK + l]).sum());
  }

  @Benchmark
  public Optional<List<List<Rational>>> recover() {
    return recovery.recover(measurements);
  }
}
