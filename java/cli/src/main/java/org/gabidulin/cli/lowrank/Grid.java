package org.gabidulin.cli.lowrank;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.cli.input.Errors;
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

  /** Drops titles, the names of columns and rows, and empty columns, with a note of each name. */
  Grid withoutNames(boolean header, boolean rowNames, Consumer<String> notes) {
    int width = rows.get(rows.size() - 1).width();
    int headings = header ? 1 : 0;
    while (headings < Math.min(rows.size(), MOST_HEADINGS) && rows.get(headings).isHeading(width)) {
      headings++;
    }
    if (isNumberedHeader(headings)) {
      headings++;
    }
    var body = new Grid(rows.subList(headings, rows.size()), delimiter);
    int margin = 0;
    while (body.column(margin).allMatch(String::isEmpty)) {
      margin++;
    }
    for (Row heading : rows.subList(0, headings)) {
      notes.accept(
          "line %s: skipped as a header: %s"
              .formatted(heading.line(), Errors.quote(String.join(" ", heading.cells()).strip())));
    }
    if (rowNames || body.namesRows(margin, headings == 0 ? null : rows.get(headings - 1))) {
      notes.accept("column " + ++margin + ": skipped as the names of the rows");
    }
    Grid matrix = body.from(margin);
    List<String> top = matrix.rows.get(0).cells();
    if (headings == 0 && top.size() > 2 && Row.countUp(top)) {
      notes.accept(
          "the first row counts up, and is read as numbers; if it is names, give --header");
    }
    return matrix;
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
