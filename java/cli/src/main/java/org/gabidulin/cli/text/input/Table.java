package org.gabidulin.cli.text.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.algebra.notation.Typography;
import org.gabidulin.cli.text.input.Records.Text;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Limits;
import org.gabidulin.settings.values.TextParser;
import org.gabidulin.settings.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * A file that is read whole, as one matrix.
 *
 * @param rows at least one
 * @param delimiter what stood between the cells
 */
public record Table(List<Row> rows, char delimiter) {
  /** An empty row, or Excel's line that names the delimiter. */
  private static final Pattern IGNORED = Pattern.compile("[,;\\s]*+|\"?sep=.\"?");

  /** Refuses a table with no row. */
  public Table {
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("the file holds no row of numbers");
    }
  }

  /** Reads a matrix. It drops titles, the names of columns and rows, and remarks, with a note. */
  public static Table read(
      InputStream in,
      @Nullable Character delimiter,
      @Nullable Boolean header,
      boolean rowNames,
      Consumer<String> notes)
      throws IOException {
    List<Text> all = withComplexCells(records(in));
    List<Text> records = all.stream().filter(record -> !record.isComment()).toList();
    // The last row shows the form, since titles come first.
    String last = lastWithDigit(records.stream().map(Text::text));
    // MATLAB ends a row of spaced entries with a semicolon.
    String sample =
        (last.isEmpty() ? lastWithDigit(all.stream().map(Text::text)) : last)
            .strip()
            .replaceFirst("^([^,; ]*+ [^,;]*+);$", "$1");
    boolean listed = TextParser.isList(last);
    char separator = listed ? ' ' : delimiter == null ? Row.delimiter(sample) : delimiter;
    var margins =
        new Margins(listed ? listed(records) : split(records, separator), separator, notes);
    for (Text record : all) {
      if (!listed && record.isComment()) {
        margins.offerComment(new Row(record.line(), Headers.cells(record.text(), separator)));
      }
    }
    // MATLAB's "Columns 1 through 3" is the header, and is gone already.
    boolean titled = records.stream().anyMatch(Text::titled);
    var table = new Table(margins.cut(titled ? Boolean.FALSE : header, rowNames), separator);
    if (delimiter == null && separator == ',') {
      table.refuseDecimalCommas();
    }
    return table;
  }

  /** Nobody writes an integer as 05, but a single column of decimal commas looks like that. */
  private void refuseDecimalCommas() {
    boolean pairs = rows.stream().allMatch(row -> row.width() == 2 && row.cell(1).matches("\\d++"));
    for (Row row : pairs ? rows : List.<Row>of()) {
      if (row.cell(1).matches("0\\d++") || row.cell(0).equals("-0")) {
        throw new IllegalArgumentException(
            "line %s is either two entries or one with a decimal comma: give --delimiter , or --delimiter ';'"
                .formatted(row.line()));
      }
    }
  }

  private static List<Text> withComplexCells(List<Text> records) {
    List<Text> tight = changed(records, ComplexCells::tightened);
    return ComplexCells.hasOnlyNumbers(
            tight.stream().filter(record -> !record.isComment()).map(Text::text))
        ? changed(tight, ComplexCells::withAmounts)
        : tight;
  }

  private static List<Text> changed(List<Text> records, UnaryOperator<String> change) {
    return records.stream()
        .map(each -> new Text(each.line(), each.indent(), change.apply(each.text()), each.titled()))
        .toList();
  }

  private static List<Row> split(List<Text> records, char delimiter) {
    // A quoted cell may span lines, and each row must keep its line's number.
    var csv = new StringBuilder();
    long line = 1;
    for (Text record : records) {
      csv.append("\n".repeat((int) (record.line() - line))).append(record.row(delimiter));
      line = record.line() + record.text().lines().count() - 1;
    }
    return Row.split(csv.toString(), delimiter);
  }

  private static String lastWithDigit(Stream<String> texts) {
    return texts
        .filter(text -> text.chars().anyMatch(Character::isDigit))
        .reduce("", (earlier, later) -> later);
  }

  private static List<Text> records(InputStream in) throws IOException {
    var splitter = new Splitter(in, 1);
    splitter.keepHashLines(true);
    var records = new Records(splitter);
    var all = new ArrayList<Text>();
    long length = 0;
    try {
      for (Text record = records.next(); record != null; record = records.next()) {
        if (record.text().indexOf(0) >= 0) {
          throw new IllegalArgumentException("this is not text; save the matrix as CSV");
        }
        String text =
            Typography.plain(TextParser.THOUSANDS_SPACE.matcher(record.text()).replaceAll("_"));
        length += record.indent().length() + text.length();
        Refusals.checkLimit(
            length + record.line() - 1, Limits.LINE_BYTES, "characters in a matrix's file");
        Limits.checkCells(all.size());
        if (!IGNORED.matcher(text).matches()) {
          all.add(new Text(record.line(), record.indent(), text, record.titled()));
        }
      }
    } catch (IllegalArgumentException e) {
      throw Errors.at("line " + splitter.line(), e);
    }
    return all;
  }

  private static List<Row> listed(List<Text> records) {
    boolean alone =
        records.stream().filter(record -> TextParser.isList(record.text())).count() == 1;
    var rows = new ArrayList<Row>();
    int count = 0;
    for (Text record : records) {
      try {
        for (List<String> cells : cells(record.text(), alone)) {
          count += cells.size();
          Limits.checkCells(count);
          if (!cells.isEmpty()) {
            rows.add(new Row(record.line(), cells));
          }
        }
      } catch (IllegalArgumentException e) {
        throw Errors.at("line " + record.line(), e);
      }
    }
    return rows;
  }

  /** Where one bracket holds everything, a line's end closes a row, as in MATLAB. */
  private static List<List<String>> cells(String record, boolean alone) {
    if (!TextParser.isList(record)) {
      return List.of(Headers.cells(record, Row.delimiter(record)));
    }
    List<Value> rows = TextParser.rows(record, alone);
    return rows.stream().map(row -> row.map("entry", Value::text)).toList();
  }

  /** Returns every cell, row by row. */
  public Stream<String> cells() {
    return rows.stream().flatMap(row -> row.cells().stream());
  }
}
