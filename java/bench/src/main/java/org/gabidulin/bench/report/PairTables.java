package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;
import static org.gabidulin.bench.report.Table.withRatio;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gabidulin.bench.Shape;

/** The tables of the step on rows and of constant time, which the command line measures. */
final class PairTables {
  private static final Pattern NANOS = Pattern.compile("\"nsPerWord\":([0-9.E]+)");
  private static final Shape RQC = new Shape(127, 113, 3);

  private final Programs programs;
  private final Records records = new Records();

  PairTables(Programs programs) {
    this.programs = programs;
  }

  String batches() {
    List<Shape> shapes = Stream.of(8, 16, 32, 64).map(m -> new Shape(m, m, m / 2)).toList();
    Table<Shape> table =
        new Table<>("ns a word (times the yardstick's speed)", shapes, Shape::heading);
    Map<Shape, Double> yardstick =
        shapes.stream().collect(Collectors.toMap(shape -> shape, programs::yardstick));
    table.row("yardstick", shape -> number(yardstick.getOrDefault(shape, Double.NaN)));
    BiFunction<Shape, String, String> cell =
        (shape, flags) -> {
          double nanos = nanos(shape, flags);
          return withRatio(nanos, yardstick.getOrDefault(shape, Double.NaN) / nanos);
        };
    table.row("m/4 missing positions", shape -> cell.apply(shape, "--erasures " + shape.m() / 4));
    table.row(
        "m/8 missing positions and m/8 known values",
        shape -> cell.apply(shape, "--erasures %1$s --known-values %1$s".formatted(shape.m() / 8)));
    table.row(
        "KK, m/4 lost and m/4 added",
        shape ->
            cell.apply(shape, "--family kk --lose %1$s --inject %1$s".formatted(shape.m() / 4)));
    return table.toString();
  }

  String families() {
    Table<String> table =
        new Table<>("a word of", List.of("ns (times the yardstick's speed)"), heading -> heading);
    family(table, "twisted (8,8,4), q = 4", new Shape(8, 8, 4), "--q 4 --eta 2");
    family(table, "twisted (16,16,8), q = 4", new Shape(16, 16, 8), "--q 4 --eta 2");
    String interleaved = "--family interleaved --order %s --rank %s --shared %s";
    family(
        table,
        "4 × (16,16,6), shared locations, rank 7",
        new Shape(16, 16, 6),
        interleaved.formatted(4, 7, "locations"));
    for (String shared : List.of("locations", "values")) {
      family(
          table,
          "2 × (32,32,14), shared " + shared + ", rank 12",
          new Shape(32, 32, 14),
          interleaved.formatted(2, 12, shared));
    }
    family(
        table,
        "MV, m = 16, k = 2, L = 3, 2 dimensions added",
        new Shape(16, 16, 2),
        "--family mv --list-size 3");
    return table.toString();
  }

  /** The flags' code has the default length, which an MV code takes no flag for. */
  private void family(Table<String> table, String label, Shape shape, String flags) {
    double nanos = nanos("--m %s --k %s %s".formatted(shape.m(), shape.k(), flags));
    table.row(label, column -> withRatio(nanos, programs.yardstick(shape) / nanos));
  }

  String singleWords() {
    Table<String> table =
        new Table<>("one word", List.of("µs (times the yardstick's speed)"), heading -> heading);
    double yardstick = programs.yardstick(RQC);
    table.row("(127,113,3), yardstick", column -> number(yardstick / 1e3));
    single(
        table,
        "(127,113,3), constant time, with its own points",
        RQC,
        "--own-points --constant-time",
        yardstick);
    for (int rank : List.of(0, 1, 55)) {
      single(
          table,
          "(127,113,3), constant time, rank " + rank,
          RQC,
          "--constant-time --rank " + rank,
          yardstick);
    }
    double head = programs.yardstick(new Shape(67, 67, 4));
    table.row("(67,67,4), yardstick", column -> number(head / 1e3));
    var augmented = new Shape(67, 121, 4);
    String flags = "--family augmented --rank 53";
    single(table, "augmented (67,121,4), constant time", augmented, flags, head);
    single(
        table, "the same in variable time, rank 53", augmented, flags + " --variable-time", head);
    return table.toString();
  }

  private void single(
      Table<String> table, String label, Shape shape, String flags, double yardstick) {
    double nanos = nanos(shape, flags + " --batch 1");
    table.row(label, column -> withRatio(nanos / 1e3, yardstick / nanos));
  }

  private double nanos(Shape shape, String flags) {
    return nanos("--m %s --n %s --k %s %s".formatted(shape.m(), shape.n(), shape.k(), flags));
  }

  private double nanos(String flags) {
    String command = "bench --format json --seconds 0.5 " + flags;
    String output = Programs.output(programs.gabidulin((Object[]) command.split(" ", -1)));
    String nanos = NANOS.matcher(output).results().findFirst().orElseThrow().group(1);
    return records.least(Double.parseDouble(nanos), command);
  }
}
