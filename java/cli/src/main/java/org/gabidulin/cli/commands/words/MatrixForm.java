package org.gabidulin.cli.commands.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;
import org.jspecify.annotations.Nullable;

/** Words as m×n matrices over GF(q): column j holds the coordinates of entry j in a basis. */
record MatrixForm(FiniteField field, Basis basis) {
  /** Returns the form that the settings ask for, or null if words are lists of elements. */
  static @Nullable MatrixForm of(Fields settings, FiniteField field) {
    if (!settings.flag("matrix")) {
      if (settings.has("basis")) {
        throw new IllegalArgumentException("--basis applies only with --matrix");
      }
      return null;
    }
    return new MatrixForm(
        field,
        settings.has("basis")
            ? Basis.of(field, settings.elements("basis", field))
            : Basis.polynomial(field));
  }

  /**
   * Replaces a line's matrix by its word. A column with a missing entry is a missing position. For
   * a decoder, a row is a known value instead wherever that makes fewer erasures.
   */
  Fields toWord(Fields line, String name, boolean decoding) {
    List<List<Optional<Element>>> rows = line.read(name, value -> rows(line, value));
    Set<Integer> erased = decoding ? MissingCells.rowsToErase(rows) : Set.of();
    var word = new ArrayList<Value>();
    for (int j = 0; j < rows.get(0).size(); j++) {
      var column = new ArrayList<Element>();
      for (int i = 0; i < rows.size(); i++) {
        (erased.contains(i) ? Optional.of(field.zero()) : rows.get(i).get(j))
            .ifPresent(column::add);
      }
      word.add(column.size() == rows.size() ? atom(basis.combine(column)) : new Value.Missing());
    }
    Fields plain = line.without(List.of(Fields.STATED_ORDER)).with(name, Value.of(word));
    if (erased.isEmpty()) {
      return plain;
    }
    var values =
        new ArrayList<>(
            line.has("knownValues") ? line.read("knownValues", Value::items) : List.of());
    erased.forEach(row -> values.add(atom(basis.elements().get(row))));
    return plain.with("knownValues", Value.of(values));
  }

  private static Value atom(Element element) {
    return new Value.Atom(element.toString());
  }

  private List<List<Optional<Element>>> rows(Fields line, Value matrix) {
    if (matrix.items().size() != field.degree()) {
      throw new IllegalArgumentException(
          "the matrix has %s rows, but m is %s".formatted(matrix.items().size(), field.degree()));
    }
    int columns = matrix.items().get(0).items().size();
    return matrix.map("row", row -> checked(line.notation(field).subfieldRow(row), columns));
  }

  private static List<Optional<Element>> checked(List<Optional<Element>> row, int columns) {
    if (row.size() != columns) {
      throw new IllegalArgumentException(
          "it has %s entries, but the first row has %s".formatted(row.size(), columns));
    }
    return row;
  }
}
