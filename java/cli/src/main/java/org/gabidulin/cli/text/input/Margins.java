package org.gabidulin.cli.text.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gabidulin.settings.values.Errors;
import org.jspecify.annotations.Nullable;

/** Cuts a table down to its matrix: off go titles, the names of columns and rows, and remarks. */
final class Margins {
  /** What cannot be meant as a number: it begins with a letter, or holds a word. */
  private static final Pattern NAME = Pattern.compile("^[\\p{L}_]|\\p{L}{3}");

  /** What programs write for a number that they lack, and a letter typed for 0 or 1. */
  private static final Pattern DAMAGED =
      Pattern.compile(
          "(?i:[+-]?(?:nan|n/?a|inf|infinity|null|none)|#\\S+[!?]|#n/a|##+)|[Ol][\\d.,]+");

  /** The names that begin with a digit: dates, times, quarters and weeks, ordinals, and #2. */
  private static final Pattern NUMBERED_NAME =
      Pattern.compile(
          "(?:\\d{1,4}([-/.])\\w{1,9}\\1\\d{1,4}|\\d{4}-\\d\\d|\\d{1,2}:\\d\\d|\\d{4}-?[QW]\\d++|#\\d++"
              + "|\\d++(?:st|nd|rd|th)|\\d{1,2}\\.? \\p{L}{3,}+\\.? \\d{2,4})(?:[ T:].*)?|\\d++[-_]\\p{L}{2}.*");

  private static final Pattern UNIT = Pattern.compile("(?:\\D|(?<=\\^)\\d)*+");

  private final char delimiter;
  private final Consumer<String> notes;
  private final List<Row> rows;
  private final List<Row> hashRows = new ArrayList<>();
  private Row names = new Row(0, List.of());

  Margins(List<Row> rows, char delimiter, Consumer<String> notes) {
    this.rows = new ArrayList<>(rows);
    this.delimiter = delimiter;
    this.notes = notes;
  }

  /** Keeps a comment that may be a header over an index, or a row whose name begins with #. */
  void offerComment(Row comment) {
    List<String> rest = comment.between(1, Integer.MAX_VALUE).cells();
    String first = comment.cell(0).substring(1).strip();
    boolean above = rows.isEmpty() || comment.line() < rows.get(0).line();
    if (rest.isEmpty()
        || (!rows.isEmpty() && comment.width() != rows.get(rows.size() - 1).width())) {
      return;
    } else if (rest.stream().allMatch(Headers::isEntry) && !(first.isEmpty() && delimiter == ' ')) {
      hashRows.add(comment);
    } else if (above
        && Headers.namesIndex(first)
        && (delimiter != ' ' || !first.isEmpty() || isIndex(column(0).toList()))) {
      rows.add(0, new Row(comment.line(), Stream.concat(Stream.of("#"), rest.stream()).toList()));
    }
  }

  private static boolean isIndex(List<String> cells) {
    return cells.size() > 1 && Headers.countUp(cells);
  }

  /** Returns the rows of numbers. The user may have said whether the first is a header. */
  List<Row> cut(@Nullable Boolean header, boolean rowNames) {
    cutTop(header);
    if (rows.isEmpty() && hashRows.isEmpty()) {
      return rows;
    }
    int margin = 0;
    while (!rows.isEmpty()
        && margin < rows.get(0).width() - 1
        && column(margin).allMatch(String::isEmpty)) {
      margin++;
    }
    boolean named = rowNames || rows.isEmpty() || namesRows(margin);
    if (!named
        && rows.size() > 1
        && column(margin)
            .allMatch(cell -> isLabel(cell) || cell.matches("\\d++ ?[\\p{L}&&[^ij]]++"))) {
      throw new IllegalArgumentException(
          "line %s, entry 1: %s is either a row's name or a number with a unit: give --row-names, or remove the units"
              .formatted(rows.get(0).line(), Errors.quote(rows.get(0).cell(margin))));
    }
    for (Row row : named && margin == 0 ? hashRows : List.<Row>of()) {
      if (row.line() > names.line()) {
        at(row, () -> Headers.checkHashName(row.cell(0)));
        rows.add(row);
      }
    }
    rows.sort(Comparator.comparingLong(Row::line));
    int from = named ? margin + 1 : margin;
    if (named) {
      rows.forEach(row -> at(row, () -> Headers.checkRowName(row.cell(from - 1))));
      notes.accept("column " + from + ": skipped as the names of the rows");
    }
    int to = beforeRemarks(from);
    return rows.stream().map(row -> row.between(from, to)).toList();
  }

  private static void at(Row row, Runnable check) {
    try {
      check.run();
    } catch (IllegalArgumentException e) {
      throw Errors.at("line " + row.line(), e);
    }
  }

  private void cutTop(@Nullable Boolean header) {
    int skipped = 0;
    while (!rows.isEmpty() && isTitle(rows.get(0), skipped > 0)) {
      if (++skipped > Headers.MOST) {
        throw Errors.at("line " + rows.get(0).line(), Headers.tooMany());
      }
      skipFirst();
    }
    if (rows.isEmpty()
        || (delimiter != ' ' && names.width() >= rows.get(0).width() && names.width() > 1)) {
      return;
    } else if (header == null ? hasCorner() : header && names.width() < rows.get(0).width()) {
      skipFirst();
    } else if (header == null && rows.size() > 1) {
      at(rows.get(0), () -> Headers.refuseColumnNumbers(rows.get(0).cells(), delimiter));
    }
  }

  private void skipFirst() {
    Row row = rows.remove(0);
    String text = String.join(" ", row.cells()).strip();
    notes.accept(Headers.note(row.line(), text));
    // A title in the middle of a spreadsheet's row names no column.
    boolean centred = row.width() > 2 && text.equals(row.cell(row.width() - 1));
    names = centred || Legend.isLabel(text) ? new Row(0, List.of()) : row;
  }

  private boolean isTitle(Row row, boolean belowTitle) {
    if (row.width() == 1 && names.width() > 2 && Headers.namesLabels(names.cell(0))) {
      // A row that has its name and nothing else.
      return false;
    }
    List<String> filled = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    if (filled.stream()
            .allMatch(cell -> isName(cell) || cell.equals("#") || (belowTitle && isUnit(cell)))
        || Legend.isLabel(String.join(" ", filled))) {
      return true;
    }
    Row last = rows.get(rows.size() - 1);
    int width = (int) last.cells().stream().filter(Headers::isEntry).count();
    return isName(filled.get(0))
        && row.width() != last.width()
        && !Headers.couldBeRow(row.cells(), delimiter, width);
  }

  /** Numbers name the columns beside a corner, above a column that names or counts the rows. */
  private boolean hasCorner() {
    Row top = rows.get(0);
    List<String> below = column(0).skip(1).toList();
    return !below.isEmpty()
        && Headers.namesLabels(top.cell(0))
        && (below.stream().allMatch(Margins::isLabel)
            || (Headers.countUp(below)
                && (!top.cell(0).isEmpty()
                    || Headers.countUp(top.between(1, top.width()).cells()))));
  }

  /** Numbers name the rows only if the header says so, or has no name for their column. */
  private boolean namesRows(int column) {
    List<String> cells = column(column).toList();
    int width = rows.get(0).width();
    boolean headed = names.width() >= width && width > column + 1;
    return (headed && Headers.namesLabels(names.cell(column)))
        || ((headed || cells.size() + hashRows.size() > 1)
            && cells.stream().allMatch(Margins::isLabel))
        || (names.width() == width - 1 && names.width() > 1 && isIndex(cells) && isHeaderOfR());
  }

  /**
   * R writes no name over its index, so its header is a cell short, as a title may be by chance.
   */
  private boolean isHeaderOfR() {
    if (names.cells().stream().anyMatch(cell -> cell.contains(" "))) {
      return false;
    } else if (!Headers.countUp(
        names.cells().stream().map(cell -> cell.replaceFirst("^\\D++", "")).toList())) {
      throw new IllegalArgumentException(
          "line %s is either a title or a header with no name for an index in the first column: put a # before it, or give --row-names"
              .formatted(names.line()));
    }
    return true;
  }

  /** Remarks are last columns of words; under a name, some of their cells may be empty. */
  private int beforeRemarks(int from) {
    int widest = rows.stream().mapToInt(Row::width).max().orElse(0);
    boolean named = names.width() >= widest && delimiter != ' ';
    int end = named ? names.width() : widest;
    while (end > from + 1
        && (named || rows.size() > 1)
        && column(end - 1).allMatch(cell -> isLabel(cell) || (named && cell.isEmpty()))) {
      if (end > widest && !Headers.namesLabels(names.cell(end - 1))) {
        throw new IllegalArgumentException(
            "column %s is empty, so it is either lost data or room for remarks: fill it, or delete its name"
                .formatted(Errors.quote(names.cell(end - 1))));
      }
      notes.accept("column " + end-- + ": skipped, as it holds no number");
    }
    return end;
  }

  private Stream<String> column(int index) {
    return rows.stream().map(row -> row.cell(index));
  }

  private static boolean isName(String cell) {
    return NAME.matcher(cell).find() && !DAMAGED.matcher(cell).matches();
  }

  /** Beside numbers, 12 kPa and sqrt(2) are no names: they are numbers that we cannot read. */
  private static boolean isLabel(String cell) {
    return NUMBERED_NAME.matcher(cell).matches()
        || (isName(cell) && !cell.matches("(?s)[-+.\\d].*|.*(?:\\w\\(\\d|[*^]).*|[ij]"));
  }

  private static boolean isUnit(String cell) {
    return UNIT.matcher(cell).matches() && !DAMAGED.matcher(cell).matches();
  }
}
