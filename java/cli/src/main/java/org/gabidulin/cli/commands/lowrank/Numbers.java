package org.gabidulin.cli.commands.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.notation.DecimalMark;
import org.gabidulin.cli.text.input.Row;
import org.gabidulin.cli.text.input.Table;
import org.gabidulin.settings.values.Errors;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a table as a matrix of rationals. */
final class Numbers {
  /** Numbers such as 1e9999 are far longer than their text. This is about 40 million digits. */
  private static final long MOST_BITS = 1L << 27;

  private Numbers() {}

  /** Reads every cell; the decimal mark is found from the cells, unless it is given. */
  static List<List<Rational>> of(Table table, @Nullable DecimalMark given) {
    DecimalMark mark = given == null ? decimalMark(table) : given;
    Row top = table.rows().get(0);
    var matrix = new ArrayList<List<Rational>>();
    long bits = 0;
    for (Row row : table.rows()) {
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
    String cell = row.cell(index);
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
  private static DecimalMark decimalMark(Table table) {
    if (table.delimiter() == ',' && table.cells().noneMatch(cell -> cell.contains(","))) {
      return DecimalMark.POINT;
    }
    Optional<String> telling =
        table
            .cells()
            .filter(c -> DecimalMark.POINT.fits(c) != DecimalMark.COMMA.fits(c))
            .findFirst();
    if (telling.isPresent()) {
      return DecimalMark.POINT.fits(telling.get()) ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    for (Row row : table.rows()) {
      for (String cell : row.cells()) {
        boolean open = cell.contains(",") || (table.delimiter() == ';' && cell.contains("."));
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
