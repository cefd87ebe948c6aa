package org.gabidulin.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A Markdown table that is printed as its rows are measured.
 *
 * @param <C> what a column stands for
 */
final class Table<C> {
  private final List<C> columns;
  private final StringBuilder text = new StringBuilder();

  Table(String corner, List<C> columns, Function<C, String> heading) {
    this.columns = columns;
    row(corner, heading);
    row("---", column -> "--:");
  }

  static Table<String> of(String corner, String... headings) {
    return new Table<>(corner, List.of(headings), heading -> heading);
  }

  void row(String label, Function<C, String> cell) {
    cells(label, columns.stream().map(cell).toList());
  }

  void cells(String label, List<String> cells) {
    String line = cells.stream().collect(Collectors.joining(" | ", "| " + label + " | ", " |"));
    System.out.println(line);
    text.append(line).append('\n');
  }

  /** Three digits are all that a shared machine repeats. NaN stands for what was not measured. */
  static String number(double value) {
    if (Double.isNaN(value)) {
      return "–";
    }
    NumberFormat format = NumberFormat.getInstance(Locale.ROOT);
    format.setMaximumFractionDigits(5);
    return format.format(new BigDecimal(value, new MathContext(3)));
  }

  /** Writes a figure and, if there is one, its ratio to a baseline. */
  static String withRatio(double value, double ratio) {
    return number(value) + (Double.isNaN(ratio) ? "" : " (" + number(ratio) + "×)");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
