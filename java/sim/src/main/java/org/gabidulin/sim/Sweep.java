package org.gabidulin.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * The results of one simulation for each point of a grid, or of one shard of them. Each is just
 * what a simulation of that point alone would give.
 *
 * @param grid the erasures
 * @param reports one for each point, in the grid's order
 */
public record Sweep(Grid grid, List<Report> reports) {
  /** One shard's report of one point. */
  public record Part(Grid grid, Grid.Point point, Report report) {}

  /** Returns the sweep of a single report. */
  public static Sweep of(Report report) {
    return new Sweep(Grid.SINGLE, List.of(report));
  }

  /**
   * Adds up the shards of one sweep.
   *
   * @throws IllegalArgumentException unless they are all of its shards at all its points, each once
   */
  public static Sweep merge(List<Part> parts) {
    Report.requireSame(parts, "ranges of erasures", part -> part.grid.erasures());
    Report.requireSame(parts, "ranges of known values", part -> part.grid.knownValues());
    Grid grid = parts.get(0).grid;
    var shards = new HashMap<Grid.Point, List<Report>>();
    parts.forEach(
        part -> shards.computeIfAbsent(part.point, point -> new ArrayList<>()).add(part.report));
    var reports = new ArrayList<Report>();
    for (long i = 0; i < grid.size(); i++) {
      List<Report> ofPoint = shards.remove(grid.point(i));
      if (ofPoint == null) {
        throw new IllegalArgumentException("no shard has the rows of " + label(grid, i));
      }
      reports.add(Report.merge(ofPoint));
    }
    if (!shards.isEmpty()) {
      throw new IllegalArgumentException("a row's erasures lie outside the range that it states");
    }
    Report.requireSame(reports, "experiments", report -> common(grid, report));
    Report.requireSame(reports, "seeds", report -> report.plan().seed());
    Report.requireSame(reports, "numbers of trials", report -> report.plan().trials());
    return new Sweep(grid, reports);
  }

  /** Returns what the experiments have in common. */
  String title() {
    return common(grid, reports.get(0));
  }

  private static String common(Grid grid, Report report) {
    String text = report.experiment();
    text = grid.erasures().size() > 1 ? text.replaceAll(" (erasures|lose)=\\d+", "") : text;
    return grid.knownValues().size() > 1 ? text.replaceAll(" knownValues=\\d+", "") : text;
  }

  /** Returns what tells a point from the others, such as {@code erasures=2}. */
  static String label(Grid grid, long index) {
    return grid.varying(index).entrySet().stream()
        .map(Object::toString)
        .collect(Collectors.joining(" "));
  }

  /** Returns the cells of every row, each after the coordinates that vary. */
  List<Map<String, Object>> rows(BiFunction<Report, Report.Row, Map<String, Object>> cells) {
    var rows = new ArrayList<Map<String, Object>>();
    for (int i = 0; i < reports.size(); i++) {
      for (Report.Row row : reports.get(i).rows()) {
        Map<String, Object> fields = grid.varying(i);
        fields.putAll(cells.apply(reports.get(i), row));
        rows.add(fields);
      }
    }
    return rows;
  }
}
