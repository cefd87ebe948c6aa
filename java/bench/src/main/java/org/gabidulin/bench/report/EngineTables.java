package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;
import static org.gabidulin.bench.report.Table.withRatio;
import static org.gabidulin.codes.batch.InstructionSet.AVX512;
import static org.gabidulin.codes.batch.InstructionSet.NEON;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gabidulin.bench.Core;
import org.gabidulin.bench.Shape;
import org.gabidulin.bench.Task;
import org.gabidulin.bench.WordBenchmark;
import org.gabidulin.codes.batch.Engine;

/** The tables that set the engines side by side. */
final class EngineTables {
  static final List<Shape> SHAPES = shapes("8-8-4", "16-16-8", "32-32-16", "64-64-32", "127-113-3");
  private static final List<Shape> AWKWARD = shapes("16-16-8", "13-13-7", "24-24-12", "48-40-20");
  private static final List<Shape> AUTOMORPHISMS =
      shapes("10-10-4", "10-10-4-3-2", "12-12-6-5-2", "6-6-2-1-4", "16-16-8-3-2", "30-30-14-7-2");

  private static final int FRAME_BYTES = 1300;

  private final Programs programs;
  private final Jmh jmh;
  private final List<Core> cores = Core.available();

  EngineTables(Programs programs, Jmh jmh) {
    this.programs = programs;
    this.jmh = jmh;
  }

  private static List<Shape> shapes(String... texts) {
    return Stream.of(texts).map(Shape::parse).toList();
  }

  static Table<Shape> byShape(String corner, List<Shape> shapes) {
    return new Table<>(corner, shapes, Shape::heading);
  }

  private double nanos(Shape shape, Core core, Task task) {
    return core.serves(shape) ? jmh.batch(shape, core, core.fullBatch(shape), task) : Double.NaN;
  }

  /** Decoding at the full error rank, against the yardstick; it also draws the chart. */
  String decoding(Path chart) {
    var times = new LinkedHashMap<String, Map<Shape, Double>>();
    Table<Shape> table = byShape("ns a word (times the yardstick's speed)", SHAPES);
    var yardstick = new HashMap<Shape, Double>();
    SHAPES.forEach(shape -> yardstick.put(shape, programs.yardstick(shape)));
    times.put("yardstick", yardstick);
    table.row("yardstick", shape -> number(lookUp(yardstick, shape)));
    for (Core core : cores) {
      Map<Shape, Double> best =
          times.computeIfAbsent(core.engine().toString(), engine -> new HashMap<>());
      table.row(
          "`" + core + "`",
          shape -> {
            double nanos = nanos(shape, core, Task.DECODE);
            best.merge(shape, nanos, Math::min);
            return withRatio(nanos, lookUp(yardstick, shape) / nanos);
          });
    }
    table.row(
        "`code.decode`, one word a call",
        shape -> {
          double nanos = jmh.time(WordBenchmark.class, "call", Map.of("shape", shape.toString()));
          return withRatio(nanos, lookUp(yardstick, shape) / nanos);
        });
    table.row(
        "`auto`, batches of one word",
        shape -> {
          double nanos = jmh.batch(shape, Core.AUTO, 1, Task.DECODE);
          return withRatio(nanos, lookUp(yardstick, shape) / nanos);
        });
    table.row(
        "`auto`, batches of one frame",
        shape -> {
          int words = FRAME_BYTES / (shape.n() * ((shape.m() + 7) / 8));
          double nanos = words < 4 ? Double.NaN : jmh.batch(shape, Core.AUTO, words, Task.DECODE);
          return withRatio(nanos, lookUp(yardstick, shape) / nanos);
        });
    times.remove(Engine.AUTO.toString()); // It would hide the best engine's line.
    SpeedChart.draw(SHAPES, times, chart);
    return table.toString();
  }

  static double lookUp(Map<Shape, Double> row, Shape shape) {
    return row.getOrDefault(shape, Double.NaN);
  }

  String awkwardSizes() {
    return everyEngine(AWKWARD, Task.DECODE);
  }

  /** The polynomial basis beside the normal one, where the automorphism is no plain squaring. */
  String bases() {
    Table<Shape> table = byShape("ns a word", AUTOMORPHISMS);
    for (Engine engine : List.of(Engine.BITSLICED, Engine.NORMAL, Engine.AUTO)) {
      var core = new Core(engine, null);
      table.row("`" + core + "`", shape -> number(nanos(shape, core, Task.DECODE)));
    }
    return table.toString();
  }

  String cleanWords() {
    return everyEngine(SHAPES, Task.CLEAN);
  }

  String encoding() {
    return everyEngine(SHAPES, Task.ENCODE);
  }

  private String everyEngine(List<Shape> shapes, Task task) {
    Table<Shape> table = byShape("ns a word", shapes);
    for (Core core : cores) {
      table.row("`" + core + "`", shape -> number(nanos(shape, core, task)));
    }
    return table.toString();
  }

  /** The AND-XOR terms of the products of two variables, against the CPU's peak. */
  String shareOfPeak() {
    double peak = programs.peak();
    Table<Shape> table = byShape("% of the peak, " + number(peak) + " bit terms a ns", SHAPES);
    var core = new Core(Engine.BITSLICED, null);
    boolean roomy = cores.stream().map(Core::isa).anyMatch(isa -> isa == AVX512 || isa == NEON);
    int leaf = roomy ? 8 : 4;
    var percentATerm = new HashMap<Shape, Double>();
    for (Shape shape : SHAPES) {
      int t = (shape.n() - shape.k()) / 2;
      double products = 4.0 * t * t + shape.k() * t;
      percentATerm.put(shape, 100 * products / nanos(shape, core, Task.DECODE) / peak);
    }
    table.row(
        "terms computed", shape -> number(lookUp(percentATerm, shape) * terms(shape.m(), leaf)));
    table.row(
        "schoolbook terms that they stand for",
        shape -> number(lookUp(percentATerm, shape) * shape.m() * shape.m()));
    return table.toString();
  }

  /** Above 8 bits, Karatsuba's method halves a product down to leaves that fit the registers. */
  private static int terms(int bits, int leaf) {
    return bits <= 8 ? bits * bits : karatsubaTerms(bits, leaf);
  }

  private static int karatsubaTerms(int bits, int leaf) {
    return bits <= leaf ? bits * bits : 3 * karatsubaTerms((bits + 1) / 2, leaf);
  }
}
