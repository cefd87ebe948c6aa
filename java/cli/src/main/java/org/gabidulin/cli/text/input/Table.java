package org.gabidulin.cli.text.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.algebra.notation.Typography;
import org.gabidulin.cli.text.input.Records.Text;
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

  private static final Pattern THOUSANDS_SPACE =
      Pattern.compile("(?<=\\d)[\u00a0\u202f\u2009](?=\\d{3}(?!\\d))");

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
      boolean header,
      boolean rowNames,
      Consumer<String> notes)
      throws IOException {
    List<Text> records = records(in);
    Table table = of(records, delimiter);
    // MATLAB's "Columns 1 through 3" is the header, and is gone already.
    return table.withoutNames(header && !records.get(0).titled(), rowNames, notes);
  }

  /** Reads CSV, or rows in brackets. The last row shows the form, since titles come first. */
  private static Table of(List<Text> records, @Nullable Character given) {
    String last = lastWithDigit(records.stream().map(Text::text));
    if (TextParser.isList(last)) {
      return new Table(listed(records), ' ');
    }
    // MATLAB ends a row of spaced entries with a semicolon.
    String sample = lastWithDigit(last.lines()).strip().replaceFirst("^([^,; ]*+ [^,;]*+);$", "$1");
    char delimiter = given == null ? Row.delimiter(sample) : given;
    // A quoted cell may span lines, and each row must keep its line's number.
    var csv = new StringBuilder();
    long line = 1;
    for (Text record : records) {
      csv.append("\n".repeat((int) (record.line() - line)))
          .append(delimiter == '\t' ? record.indent() : "")
          .append(record.text());
      line = record.line() + record.text().lines().count() - 1;
    }
    return new Table(Row.split(csv.toString(), delimiter), delimiter);
  }

  private static String lastWithDigit(Stream<String> texts) {
    return texts
        .filter(text -> text.chars().anyMatch(Character::isDigit))
        .reduce("", (earlier, later) -> later);
  }

  private static List<Text> records(InputStream in) throws IOException {
    var splitter = new Splitter(in, 1);
    var records = new Records(splitter);
    var all = new ArrayList<Text>();
    long length = 0;
    try {
      for (Text record = records.next(); record != null; record = records.next()) {
        if (record.text().indexOf(0) >= 0) {
          throw new IllegalArgumentException("this is not text; save the matrix as CSV");
        }
        String text = Typography.plain(THOUSANDS_SPACE.matcher(record.text()).replaceAll("_"));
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
      return List.of(Headers.cells(record));
    }
    List<Value> rows = TextParser.rows(record, alone);
    return rows.stream().map(row -> row.map("entry", Value::text)).toList();
  }

  private Table withoutNames(boolean header, boolean rowNames, Consumer<String> notes) {
    int headers = Headers.aboveNumbers(rows, header ? 1 : 0);
    var body = new Table(rows.subList(headers, rows.size()), delimiter);
    for (Row row : rows.subList(0, headers)) {
      notes.accept(Headers.note(row.line(), String.join(" ", row.cells()).strip()));
    }
    boolean named = headers > 0 && !Legend.isLabel(String.join(" ", rows.get(headers - 1).cells()));
    Row names = named ? rows.get(headers - 1) : new Row(0, List.of());
    Table matrix = body.withoutRemarks(names, notes).withoutMargin(names, rowNames, notes);
    List<String> top = matrix.rows.get(0).cells();
    if (headers == 0 && top.size() > 2 && Headers.countUp(top)) {
      notes.accept(
          "the first row counts up, and is read as numbers; if it is names, give --header");
    }
    return matrix;
  }

  /** Remarks are a last column of words; under a name, some of its cells may be empty. */
  private Table withoutRemarks(Row header, Consumer<String> notes) {
    int widest = rows.stream().mapToInt(Row::width).max().orElse(0);
    boolean named = header.width() >= widest && delimiter != ' ';
    int last = (named ? header.width() : widest) - 1;
    if (last == 0
        || (!named && rows.size() == 1)
        || !column(last).allMatch(cell -> Headers.isName(cell) || (named && cell.isEmpty()))) {
      return this;
    }
    notes.accept("column " + (last + 1) + ": skipped, as it holds no number");
    return between(0, last);
  }

  private Table withoutMargin(Row header, boolean rowNames, Consumer<String> notes) {
    int margin = 0;
    while (margin < rows.get(0).width() - 1 && column(margin).allMatch(String::isEmpty)) {
      margin++;
    }
    if (rowNames || namesRows(margin, header)) {
      margin++;
      notes.accept("column " + margin + ": skipped as the names of the rows");
    }
    return between(margin, Integer.MAX_VALUE);
  }

  /** Numbers name the rows only if the header has no name for their column. */
  private boolean namesRows(int column, Row header) {
    List<String> cells = column(column).toList();
    int width = rows.get(0).width();
    boolean unnamed = header.width() == width - 1 && header.width() > 1;
    return (header.width() == width && header.cell(column).isEmpty())
        || (cells.size() > 1 && cells.stream().allMatch(Headers::isName))
        || (cells.size() > 1 && unnamed && Headers.countUp(cells));
  }

  private Stream<String> column(int index) {
    return rows.stream().map(row -> row.cell(index));
  }

  private Table between(int from, int to) {
    return new Table(rows.stream().map(row -> row.between(from, to)).toList(), delimiter);
  }

  /** Returns every cell, row by row. */
  public Stream<String> cells() {
    return rows.stream().flatMap(row -> row.cells().stream());
  }
}
