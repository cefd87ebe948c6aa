package org.gabidulin.sim;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** A report for people: every count, and the chance of the fate that matters most. */
public final class ReportTable {
  private static final MathContext DIGITS = new MathContext(5);
  private static final double SCIENTIFIC_BELOW = 1e-4;
  private static final double LEAST_SHOWN = 1e-300;

  private ReportTable() {}

  /** Returns a title, the headings, and a line for each row. */
  public static List<String> lines(Report report) {
    Subject subject = report.subject();
    Fate chief = subject == Subject.WORDS ? Fate.WRONG : Fate.RIGHT;
    List<Map<String, Object>> rows =
        report.rows().stream().map(row -> cells(subject, row, chief)).toList();
    var layout = new StringJoiner("  ");
    for (String name : rows.get(0).keySet()) {
      IntStream widths = rows.stream().mapToInt(row -> String.valueOf(row.get(name)).length());
      layout.add("%" + widths.reduce(name.length(), Math::max) + "s");
    }
    Plan plan = report.plan();
    var lines = new ArrayList<String>();
    lines.add(
        "# %s seed=%s".formatted(report.experiment(), plan.seed())
            + (plan.shards() == 1 ? "" : " shard=" + plan.shard() + "/" + plan.shards()));
    lines.add(layout.toString().formatted(rows.get(0).keySet().toArray()));
    rows.forEach(row -> lines.add(layout.toString().formatted(row.values().toArray())));
    return lines;
  }

  /** Returns a row's cells, by their headings. */
  private static Map<String, Object> cells(Subject subject, Report.Row row, Fate chief) {
    Map<String, Object> cells = ReportFields.counts(subject, row);
    cells.remove(subject.trials());
    Counts counts = row.counts();
    Counts.Interval interval = counts.interval(chief);
    cells.put("P(" + subject.name(chief) + ")", share((double) counts.of(chief) / counts.total()));
    cells.put("95% interval", share(interval.low()) + ".." + share(interval.high()));
    if (subject == Subject.WORDS) {
      cells.put("formula", share(row.chances().getOrDefault(chief, Double.NaN)));
    }
    return cells;
  }

  private static String share(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    if (value > 0 && value < LEAST_SHOWN) {
      return "<1e-300";
    }
    return value > 0 && value < SCIENTIFIC_BELOW
        ? String.format(Locale.ROOT, "%.2e", value)
        : BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }
}
