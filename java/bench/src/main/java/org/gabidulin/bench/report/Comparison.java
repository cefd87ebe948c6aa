package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.withRatio;

import java.util.EnumMap;
import java.util.List;
import org.gabidulin.bench.Core;
import org.gabidulin.bench.Shape;
import org.gabidulin.bench.Task;
import org.gabidulin.codes.batch.Engine;

/** {@code make jmh}: one code on the Java engine, and on each native one that runs here. */
public final class Comparison {
  private Comparison() {}

  /** Takes m, n and k. */
  public static void main(String[] arguments) {
    Shape shape;
    try {
      shape = Shape.parse(String.join(" ", arguments));
      shape.code();
    } catch (IllegalArgumentException e) {
      System.err.println("CODE: " + e.getMessage());
      System.exit(2);
      return;
    }
    var jmh = new Jmh();
    var table =
        new Table<>(
            shape.heading() + ", ns a word (times the Java engine's speed)",
            List.of(Task.DECODE, Task.ENCODE),
            task -> task.title);
    var inJava = new EnumMap<Task, Double>(Task.class);
    // The Java engine comes first.
    for (Core core : Core.available()) {
      if (core.engine() != Engine.REFERENCE && core.serves(shape)) {
        table.row(
            core.toString(),
            task -> {
              double nanos = jmh.batch(shape, core, core.fullBatch(shape), task);
              return withRatio(nanos, inJava.computeIfAbsent(task, first -> nanos) / nanos);
            });
      }
    }
  }
}
