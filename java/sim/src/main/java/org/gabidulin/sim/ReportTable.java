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
    return lines(Sweep.of(report));
  }

  /** As {@link #lines(Report)}, with a column for the erasures that are swept. */
  public static List<String> lines(Sweep sweep) {
    Report first = sweep.reports().get(0);
    boolean formula = !first.rows().get(0).chances().isEmpty();
    List<Map<String, Object>> rows =
        sweep.rows((report, row) -> cells(first.subject(), row, formula));
    var layout = new StringJoiner("  ");
    for (String name : rows.get(0).keySet()) {
      IntStream widths = rows.stream().mapToInt(row -> String.valueOf(row.get(name)).length());
      layout.add("%" + widths.reduce(name.length(), Math::max) + "s");
    }
    Plan plan = first.plan();
    var lines = new ArrayList<String>();
    lines.add(
        "# %s seed=%s".formatted(sweep.title(), plan.seed())
            + (plan.shards() == 1 ? "" : " shard=" + plan.shard() + "/" + plan.shards()));
    lines.add(layout.toString().formatted(rows.get(0).keySet().toArray()));
    rows.forEach(row -> lines.add(layout.toString().formatted(row.values().toArray())));
    return lines;
  }

  /**
   * Returns a row's cells, by their headings. With no formula, words are judged by all failures.
   */
  private static Map<String, Object> cells(Subject subject, Report.Row row, boolean formula) {
    Map<String, Object> cells = ReportFields.counts(subject, row);
    cells.remove(subject.trials());
    Counts counts = row.counts();
    if (subject == Subject.PACKETS) {
      addShare(cells, subject.name(Fate.RIGHT), counts, Fate.RIGHT);
    } else if (formula) {
      addShare(cells, subject.name(Fate.WRONG), counts, Fate.WRONG);
      cells.put("formula", share(row.chances().getOrDefault(Fate.WRONG, Double.NaN)));
    } else {
      addShare(cells, "not decoded", counts.lumped(), Fate.REFUSED);
      row.failure().ifPresent(chance -> cells.put("formula", share(chance)));
    }
    if (subject == Subject.LISTS) {
      cells.put("mean list", share(counts.meanListSize()));
    }
    return cells;
  }

  private static void addShare(Map<String, Object> cells, String name, Counts counts, Fate fate) {
    Counts.Interval interval = counts.interval(fate);
    cells.put("P(" + name + ")", share((double) counts.of(fate) / counts.total()));
    cells.put("95% interval", share(interval.low()) + ".." + share(interval.high()));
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
