package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;
import static org.gabidulin.bench.report.Table.withRatio;

import java.util.List;
import java.util.Map;
import org.gabidulin.bench.OddBenchmark;
import org.gabidulin.bench.Shape;

/** The tables of odd characteristic, and of list search in larger fields. */
final class OddTables {
  private final Programs programs;
  private final Jmh jmh;

  OddTables(Programs programs, Jmh jmh) {
    this.programs = programs;
    this.jmh = jmh;
  }

  String decoding() {
    Table<String> table =
        new Table<>(
            "ns a word (times the yardstick's speed), for (q,m,n,k)",
            List.of("3-8-8-4", "251-8-8-4", "3-32-32-16"),
            OddTables::heading);
    table.row("yardstick, for q = 2", size -> number(yardstick(size)));
    for (String core : List.of("reference", "java")) {
      table.row(
          "`" + core + "`",
          size -> {
            double nanos =
                jmh.time(OddBenchmark.class, "decode", Map.of("size", size, "core", core));
            return withRatio(nanos, yardstick(size) / nanos);
          });
    }
    return table.toString();
  }

  String rows() {
    Table<String> table =
        new Table<>(
            "for (q,m,n,k)",
            List.of("2-16-8-3", "2-17-8-3", "2-20-8-3", "2-21-8-3", "3-10-8-3", "3-11-8-3"),
            OddTables::heading);
    table.row(
        "ns a row",
        size ->
            number(
                jmh.time(OddBenchmark.class, "level", Map.of("size", size))
                    / OddBenchmark.code(size).field().order().doubleValue()));
    return table.toString();
  }

  private double yardstick(String size) {
    return programs.yardstick(Shape.parse(size.substring(size.indexOf('-') + 1)));
  }

  private static String heading(String size) {
    return "(" + size.replace('-', ',') + ")";
  }
}
