package org.gabidulin.cli.commands.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.notation.DecimalMark;
import org.gabidulin.cli.text.input.ComplexCells;
import org.gabidulin.cli.text.input.Row;
import org.gabidulin.cli.text.input.Table;
import org.gabidulin.codes.lowrank.Complex;
import org.gabidulin.settings.values.Errors;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a table as a matrix of complex numbers, which may all be real. */
final class Numbers {
  /** Numbers such as 1e9999 are far longer than their text. This is about 40 million digits. */
  private static final long MOST_BITS = 1L << 27;

  static final Rational ZERO = Rational.of(0);

  private Numbers() {}

  /** Reads every cell; the decimal mark is found from the cells, unless it is given. */
  static List<List<Complex>> of(Table table, @Nullable DecimalMark given) {
    DecimalMark mark = given == null ? decimalMark(table) : given;
    Row top = table.rows().get(0);
    var matrix = new ArrayList<List<Complex>>();
    long bits = 0;
    for (Row row : table.rows()) {
      var entries = new ArrayList<Complex>();
      while (entries.size() < row.width()) {
        Complex entry = number(row, entries.size(), mark);
        entries.add(entry);
        bits += bits(entry.real()) + bits(entry.imaginary());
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

  private static long bits(Rational part) {
    return (long) part.numerator().bitLength() + part.denominator().bitLength();
  }

  static List<Complex> complex(List<Rational> reals) {
    return reals.stream().map(real -> new Complex(real, ZERO)).toList();
  }

  /** Returns the matrix as rationals, if it is real. */
  static Optional<List<List<Rational>>> real(List<List<Complex>> matrix) {
    return matrix.stream().flatMap(List::stream).allMatch(Complex::isReal)
        ? Optional.of(matrix.stream().map(row -> row.stream().map(Complex::real).toList()).toList())
        : Optional.empty();
  }

  /** Reads a real or a complex number. */
  static Complex parse(String cell, Function<String, Rational> part) {
    return ComplexCells.parts(cell)
        .map(parts -> new Complex(part.apply(parts.real()), part.apply(parts.imaginary())))
        .orElseGet(() -> new Complex(part.apply(cell), ZERO));
  }

  /** Returns the text of each real number in a cell. */
  private static Stream<String> numbers(String cell) {
    return ComplexCells.parts(cell)
        .map(parts -> Stream.of(parts.real(), parts.imaginary()))
        .orElseGet(() -> Stream.of(cell));
  }

  private static Complex number(Row row, int index, DecimalMark mark) {
    String cell = row.cell(index);
    try {
      if (cell.isEmpty()) {
        throw new IllegalArgumentException("the cell is empty; a zero is written 0");
      }
      return parse(cell, mark::parse);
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
            .flatMap(Numbers::numbers)
            .filter(c -> DecimalMark.POINT.fits(c) != DecimalMark.COMMA.fits(c))
            .findFirst();
    if (telling.isPresent()) {
      return DecimalMark.POINT.fits(telling.get()) ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    for (Row row : table.rows()) {
      for (String cell : row.cells().stream().flatMap(Numbers::numbers).toList()) {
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
