package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;
import static org.gabidulin.bench.report.Table.withRatio;

import java.util.List;
import org.gabidulin.bench.BatchBenchmark;
import org.gabidulin.bench.Core;
import org.gabidulin.bench.Shape;

/** What the Python package adds to the time of a large batch. */
record PythonTable(Programs programs, Jmh jmh) {
  String decoding() {
    var shape = new Shape(16, 16, 8);
    Table<Shape> table = new Table<>("ns a word", List.of(shape), Shape::heading);
    double java = jmh.batch(shape, Core.parse("auto"), 1_000_000, BatchBenchmark.Task.DAMAGED);
    double python = programs.python();
    table.row("from Java", column -> number(java));
    table.row("from Python", column -> withRatio(python, python / java));
    return table.toString();
  }
}
