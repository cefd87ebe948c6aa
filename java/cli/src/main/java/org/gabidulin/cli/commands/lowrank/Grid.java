package org.gabidulin.cli.commands.lowrank;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.cli.text.input.Errors;
import org.jspecify.annotations.Nullable;

/** The cells of a CSV file, on their way to being a matrix. There is at least one row. */
record Grid(List<Row> rows, char delimiter) {
  private static final int MOST_HEADINGS = 10;

  /** Numbers such as 1e9999 are far longer than their text. This is about 40 million digits. */
  private static final long MOST_BITS = 1L << 27;

  Grid {
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("the file holds no row of numbers");
    }
  }

  static Grid read(InputStream in, @Nullable Character given) throws IOException {
    String text = Rows.text(in);
    char delimiter = given == null ? Rows.delimiter(text) : given;
    return new Grid(Rows.split(text, delimiter), delimiter);
  }

  /** Drops titles, the names of columns and rows, and remarks, with a note of each. */
  Grid withoutNames(boolean header, boolean rowNames, Consumer<String> notes) {
    int headings = headings(header);
    var body = new Grid(rows.subList(headings, rows.size()), delimiter);
    for (Row heading : rows.subList(0, headings)) {
      notes.accept(
          "line %s: skipped as a header: %s"
              .formatted(heading.line(), Errors.quote(String.join(" ", heading.cells()).strip())));
    }
    Row names = headings == 0 ? null : rows.get(headings - 1);
    Grid matrix = body.withoutRemarks(names, notes).withoutMargin(names, rowNames, notes);
    List<String> top = matrix.rows.get(0).cells();
    if (headings == 0 && top.size() > 2 && Row.countUp(top)) {
      notes.accept(
          "the first row counts up, and is read as numbers; if it is names, give --header");
    }
    return matrix;
  }

  private int headings(boolean header) {
    int width = rows.get(rows.size() - 1).width();
    int count = header ? 1 : 0;
    while (count < Math.min(rows.size(), MOST_HEADINGS)
        && (rows.get(count).isHeading(width) || (count > 0 && rows.get(count).isUnits()))) {
      count++;
    }
    return isNumberedHeader(count) ? count + 1 : count;
  }

  /** Remarks are a last column of words; under a name, some of its cells may be empty. */
  private Grid withoutRemarks(@Nullable Row header, Consumer<String> notes) {
    int widest = rows.stream().mapToInt(Row::width).max().orElse(0);
    boolean named = header != null && header.width() >= widest && delimiter != ' ';
    int last = (header != null && named ? header.width() : widest) - 1;
    if (last == 0
        || (!named && rows.size() == 1)
        || !column(last).allMatch(cell -> Row.isName(cell) || (named && cell.isEmpty()))) {
      return this;
    }
    notes.accept("column " + (last + 1) + ": skipped, as it holds no number");
    return new Grid(rows.stream().map(row -> row.before(last)).toList(), delimiter);
  }

  private Grid withoutMargin(@Nullable Row header, boolean rowNames, Consumer<String> notes) {
    int margin = 0;
    while (margin < rows.get(0).width() - 1 && column(margin).allMatch(String::isEmpty)) {
      margin++;
    }
    if (rowNames || namesRows(margin, header)) {
      margin++;
      notes.accept("column " + margin + ": skipped as the names of the rows");
    }
    return from(margin);
  }

  /** Such a header has an empty corner, above a column that counts or names the rows. */
  private boolean isNumberedHeader(int index) {
    if (index + 1 >= rows.size() || !rows.get(index).first().isEmpty()) {
      return false;
    }
    List<String> names = rows.stream().skip(index + 1L).map(Row::first).toList();
    return Row.countUp(rows.get(index).from(1).cells())
        && (Row.countUp(names) || names.stream().allMatch(Row::isName));
  }

  /** Numbers name the rows only if the header has no name for their column. */
  private boolean namesRows(int column, @Nullable Row header) {
    List<String> cells = column(column).toList();
    int width = rows.get(0).width();
    if (header != null && header.width() == width && header.cells().get(column).isEmpty()) {
      return true;
    }
    boolean unnamed = header != null && header.width() == width - 1 && header.width() > 1;
    return (cells.size() > 1 && cells.stream().allMatch(Row::isName))
        || (unnamed && cells.size() > 1 && Row.countUp(cells));
  }

  private Stream<String> column(int index) {
    return rows.stream().map(row -> index < row.width() ? row.cells().get(index) : "");
  }

  private Grid from(int column) {
    return new Grid(rows.stream().map(row -> row.from(column)).toList(), delimiter);
  }

  boolean hasFraction() {
    return cells().anyMatch(cell -> cell.contains("/"));
  }

  private Stream<String> cells() {
    return rows.stream().flatMap(row -> row.cells().stream());
  }

  /** Reads every cell; the decimal mark is found from the cells, unless it is given. */
  List<List<Rational>> numbers(@Nullable DecimalMark given) {
    DecimalMark mark = given == null ? decimalMark() : given;
    Row top = rows.get(0);
    var matrix = new ArrayList<List<Rational>>();
    long bits = 0;
    for (Row row : rows) {
      var entries = new ArrayList<Rational>();
      while (entries.size() < row.width()) {
        Rational entry = number(row, entries.size(), mark);
        entries.add(entry);
        bits += entry.numerator().bitLength() + entry.denominator().bitLength();
        if (bits > MOST_BITS) {
          throw new IllegalArgumentException(
              "line " + row.line() + ": written out, the numbers so far are too long");
        }
      }
      if (row.width() != top.width()) {
        throw new IllegalArgumentException(
            "the matrix is ragged: line %s has %s entries, but line %s has %s"
                .formatted(row.line(), row.width(), top.line(), top.width()));
      }
      matrix.add(entries);
    }
    return matrix;
  }

  private static Rational number(Row row, int index, DecimalMark mark) {
    String cell = row.cells().get(index);
    try {
      if (cell.isEmpty()) {
        throw new IllegalArgumentException("the cell is empty; a zero is written 0");
      }
      return mark.parse(cell);
    } catch (IllegalArgumentException e) {
      throw Errors.at("line %s, entry %s".formatted(row.line(), index + 1), e);
    }
  }

  /** The first cell that fits only one mark decides. Semicolons hint that a point may group. */
  private DecimalMark decimalMark() {
    if (delimiter == ',' && cells().noneMatch(cell -> cell.contains(","))) {
      return DecimalMark.POINT;
    }
    Optional<String> telling =
        cells().filter(c -> DecimalMark.POINT.fits(c) != DecimalMark.COMMA.fits(c)).findFirst();
    if (telling.isPresent()) {
      return DecimalMark.POINT.fits(telling.get()) ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    for (Row row : rows) {
      for (String cell : row.cells()) {
        boolean open = cell.contains(",") || (delimiter == ';' && cell.contains("."));
        if (open && DecimalMark.POINT.fits(cell)) {
          throw new IllegalArgumentException(
              "line %s: %s may be a decimal or grouped thousands; give --decimal point or comma"
                  .formatted(row.line(), Errors.quote(cell)));
        }
      }
    }
    return DecimalMark.POINT;
  }
}
