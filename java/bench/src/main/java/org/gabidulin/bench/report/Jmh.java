package org.gabidulin.bench.report;

import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.gabidulin.bench.BatchBenchmark;
import org.gabidulin.bench.Core;
import org.gabidulin.bench.Shape;
import org.gabidulin.bench.Task;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs one case in a JVM of its own. The score is the best iteration, as the yardstick's is: other
 * work on the machine only ever adds time.
 */
final class Jmh {
  private static final TimeValue ITERATION = TimeValue.milliseconds(100);

  private final Records records = new Records();

  /** Returns the nanoseconds that a batch call takes for each word. */
  double batch(Shape shape, Core core, int words, Task task) {
    int warmUps = core.isa() == null ? 8 : 3;
    double nanos = best(run(batchOptions(shape, core, words, task).warmupIterations(warmUps)));
    return records.least(nanos / words, shape, core, words, task);
  }

  /** Returns the bytes of Java heap that a batch call allocates. */
  static double allocation(Shape shape, Core core, int words) {
    return allocation(batchOptions(shape, core, words, Task.DECODE));
  }

  /** Returns the bytes of Java heap that one operation of a benchmark method allocates. */
  static double allocation(Class<?> benchmark, String method, Map<String, String> parameters) {
    return allocation(options(benchmark, method, parameters));
  }

  private static double allocation(ChainedOptionsBuilder options) {
    RunResult result =
        run(
            options
                .warmupIterations(8)
                .measurementTime(TimeValue.seconds(1))
                .measurementIterations(1)
                .addProfiler(GCProfiler.class));
    return Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
        .getScore();
  }

  /** Returns the least score of a benchmark method that measures time. */
  double time(Class<?> benchmark, String method, Map<String, String> parameters) {
    double time = best(run(options(benchmark, method, parameters).warmupIterations(25)));
    return records.least(time, benchmark, method, parameters);
  }

  private static ChainedOptionsBuilder batchOptions(Shape shape, Core core, int words, Task task) {
    return options(
        BatchBenchmark.class,
        "call",
        Map.of(
            "shape", shape.toString(),
            "core", core.toString(),
            "words", Integer.toString(words),
            "task", task.name()));
  }

  private static ChainedOptionsBuilder options(
      Class<?> benchmark, String method, Map<String, String> parameters) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
            .forks(1)
            .warmupTime(ITERATION)
            .measurementIterations(6)
            .measurementTime(ITERATION)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach(options::param);
    return options;
  }

  private static RunResult run(ChainedOptionsBuilder options) {
    try {
      return new Runner(options.build()).runSingle();
    } catch (RunnerException e) {
      throw new IllegalStateException("a benchmark failed", e);
    }
  }

  private static double best(RunResult result) {
    return result.getPrimaryResult().getStatistics().getMin();
  }
}
