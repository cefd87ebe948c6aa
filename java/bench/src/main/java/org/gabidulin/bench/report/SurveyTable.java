package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.gabidulin.bench.Core;
import org.gabidulin.bench.Shape;
import org.gabidulin.bench.Task;
import org.gabidulin.bench.WordBenchmark;

/** Every operation on plain words, through every interface that has it, on few words and many. */
record SurveyTable(Programs programs, Jmh jmh) {
  private static final List<Integer> COUNTS = List.of(1, 40, 1_000_000);

  /** The second has no kernel of its own, no butterflies and no whole bytes, and n is below m. */
  private static final List<Shape> SHAPES = List.of(new Shape(16, 16, 8), new Shape(21, 19, 9));

  private record Column(Shape shape, int words) {}

  String all() {
    List<Column> columns =
        SHAPES.stream()
            .flatMap(shape -> COUNTS.stream().map(words -> new Column(shape, words)))
            .toList();
    var table =
        new Table<>(
            "ns a word", columns, column -> column.shape.heading() + " × " + number(column.words));
    var commands = new CommandTimes(programs);
    for (Task task : Task.values()) {
      if (task == Task.CLEAN) {
        continue;
      }
      row(
          table,
          task,
          "Java, lists",
          column -> column.words == 1 ? lists(task, column.shape) : Double.NaN);
      row(
          table,
          task,
          "Java, batches",
          column -> jmh.batch(column.shape, Core.AUTO, column.words, task));
      if (List.of(Task.ENCODE, Task.DECODE, Task.MISSING, Task.ERROR).contains(task)) {
        row(table, task, "C", printedBy(programs::surveyInC, task));
      }
      if (task != Task.SYNDROME && task != Task.ERROR) {
        row(table, task, "Python", printedBy(programs::surveyInPython, task));
      }
      row(table, task, "command", column -> commands.nanos(task, column.shape, column.words));
    }
    return table.toString();
  }

  private static void row(
      Table<Column> table, Task task, String way, ToDoubleFunction<Column> nanos) {
    table.row(task.title + ": " + way, column -> number(nanos.applyAsDouble(column)));
  }

  private double lists(Task task, Shape shape) {
    return jmh.time(
        WordBenchmark.class, "call", Map.of("shape", shape.toString(), "task", task.name()));
  }

  /** One run of a program prints the figures for all the counts. */
  private static ToDoubleFunction<Column> printedBy(
      BiFunction<Task, Shape, String> program, Task task) {
    var printed = new HashMap<Shape, String[]>();
    return column ->
        Double.parseDouble(
            printed
                .computeIfAbsent(column.shape, shape -> program.apply(task, shape).split(" ", -1))[
                COUNTS.indexOf(column.words)]);
  }
}
