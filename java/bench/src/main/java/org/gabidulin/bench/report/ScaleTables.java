package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gabidulin.bench.Core;
import org.gabidulin.bench.Shape;
import org.gabidulin.bench.Task;

/** The tables of what batch size, threads and opening do to the automatic choice. */
final class ScaleTables {
  private static final List<Shape> SHAPES = EngineTables.SHAPES;
  private static final long MOST_BATCH_BYTES = 400_000_000;
  private static final double MOST_CALL_NANOS = 3e9;
  private static final Pattern NANOS = Pattern.compile("\"nsPerWord\":([0-9.eE+-]+)");

  private final Programs programs;
  private final Jmh jmh;
  private final Records records = new Records();

  ScaleTables(Programs programs, Jmh jmh) {
    this.programs = programs;
    this.jmh = jmh;
  }

  String batchSizes() {
    Table<Shape> table = EngineTables.byShape("ns a word, for a batch of", SHAPES);
    var previous = new HashMap<Shape, Double>();
    for (int words : List.of(1, 4, 16, 64, 256, 1000, 100_000, 1_000_000, 10_000_000)) {
      table.row(
          number(words),
          shape -> {
            if ((long) words * shape.n() * shape.m() / 8 > MOST_BATCH_BYTES
                || words * previous.getOrDefault(shape, 0.0) > MOST_CALL_NANOS) {
              return number(Double.NaN);
            }
            double nanos = jmh.batch(shape, Core.AUTO, words, Task.DECODE);
            previous.put(shape, nanos);
            return number(nanos);
          });
    }
    table.row(
        "heap bytes that a call of 1,000 allocates",
        shape -> number(Math.rint(Jmh.allocation(shape, Core.AUTO, 1000))));
    return table.toString();
  }

  String threads() {
    List<Shape> shapes = SHAPES.subList(0, 4);
    Table<Shape> table = EngineTables.byShape("million words a second", shapes);
    var apart = new HashMap<Shape, Double>();
    table.row("one thread", shape -> number(records.highest(rate(bench(shape, 1)), shape, 1)));
    table.row(
        "two processes together",
        shape -> {
          Process first = bench(shape, 1);
          double rate = records.highest(rate(bench(shape, 1)) + rate(first), shape);
          apart.put(shape, rate);
          return number(rate);
        });
    table.row(
        "two threads (of two processes)",
        shape -> {
          double rate = records.highest(rate(bench(shape, 2)), shape, 2);
          return Table.withRatio(rate, rate / EngineTables.lookUp(apart, shape));
        });
    return table.toString();
  }

  private Process bench(Shape shape, int threads) {
    return programs.gabidulin(
        "bench",
        "--format=json",
        "--m=" + shape.m(),
        "--n=" + shape.n(),
        "--k=" + shape.k(),
        "--threads=" + threads,
        "--batch=" + 16 * Core.AUTO.fullBatch(shape),
        "--seconds=2");
  }

  private static double rate(Process bench) {
    String output = Programs.output(bench);
    Matcher nanos = NANOS.matcher(output);
    if (!nanos.find()) {
      throw new IllegalStateException("no time in: " + output);
    }
    return 1e3 / Double.parseDouble(nanos.group(1));
  }

  String opening() {
    List<Shape> shapes =
        Stream.concat(SHAPES.stream(), Stream.of(new Shape(256, 256, 128))).toList();
    Table<Shape> table = EngineTables.byShape("the first decoder of a JVM", shapes);
    Map<Shape, String[]> costs = new HashMap<>();
    for (String unit : List.of("ms", "MiB")) {
      table.row(
          unit,
          shape -> {
            String[] cost =
                costs.computeIfAbsent(
                    shape,
                    key -> Programs.output(programs.java(OpenCost.class, key)).split(" ", -1));
            return number(Double.parseDouble(cost[unit.equals("ms") ? 0 : 1]));
          });
    }
    return table.toString();
  }
}
