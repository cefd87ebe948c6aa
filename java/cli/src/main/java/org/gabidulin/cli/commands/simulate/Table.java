package org.gabidulin.cli.commands.simulate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.gabidulin.sim.Counts;
import org.gabidulin.sim.Fate;
import org.gabidulin.sim.Plan;
import org.gabidulin.sim.Report;
import org.gabidulin.sim.Subject;

/** A report for people: every count, and the chance of the fate that matters most. */
final class Table {
  private static final MathContext DIGITS = new MathContext(5);
  private static final double SCIENTIFIC_BELOW = 1e-4;
  private static final double LEAST_SHOWN = 1e-300;

  private Table() {}

  static List<String> lines(Report report) {
    Subject subject = report.subject();
    Fate chief = subject == Subject.WORDS ? Fate.WRONG : Fate.RIGHT;
    var cells = new ArrayList<List<String>>();
    cells.add(heading(subject, chief));
    report.rows().forEach(row -> cells.add(cells(subject, row, chief)));
    Plan plan = report.plan();
    var lines = new ArrayList<String>();
    lines.add(
        "# %s seed=%s".formatted(report.experiment(), plan.seed())
            + (plan.shards() == 1 ? "" : " shard=" + plan.shard() + "/" + plan.shards()));
    cells.forEach(row -> lines.add(aligned(row, cells)));
    return lines;
  }

  private static List<String> heading(Subject subject, Fate chief) {
    var cells = new ArrayList<>(List.of(subject.damage()));
    if (subject == Subject.PACKETS) {
      cells.add("scheme");
    }
    for (Fate fate : Fate.values()) {
      cells.add(subject.name(fate));
    }
    cells.addAll(List.of("P(" + subject.name(chief) + ")", "95% interval"));
    if (subject == Subject.WORDS) {
      cells.add("formula");
    }
    return cells;
  }

  private static List<String> cells(Subject subject, Report.Row row, Fate chief) {
    Counts counts = row.counts();
    var cells = new ArrayList<>(List.of(String.valueOf(row.damage())));
    if (subject == Subject.PACKETS) {
      cells.add(row.scheme());
    }
    for (Fate fate : Fate.values()) {
      cells.add(String.valueOf(counts.of(fate)));
    }
    Counts.Interval interval = counts.interval(chief);
    cells.add(share((double) counts.of(chief) / counts.total()));
    cells.add(share(interval.low()) + ".." + share(interval.high()));
    if (subject == Subject.WORDS) {
      cells.add(share(row.chances().getOrDefault(chief, Double.NaN)));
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

  private static String aligned(List<String> row, List<List<String>> table) {
    var line = new StringJoiner("  ");
    for (int i = 0; i < row.size(); i++) {
      int column = i;
      int width = table.stream().mapToInt(other -> other.get(column).length()).max().orElse(0);
      line.add(" ".repeat(width - row.get(i).length()) + row.get(i));
    }
    return line.toString();
  }
}
