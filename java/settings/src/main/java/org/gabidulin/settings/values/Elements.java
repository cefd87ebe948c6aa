package org.gabidulin.settings.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.notation.ElementNotation;

/** Reads the list that is one word, and names the entry that is at fault. */
public record Elements(ElementNotation notation) {
  /** In a word, a semicolon is a separator like any other. */
  public static Value flat(Value list) {
    var entries = new ArrayList<Value>();
    for (Value item : list.items()) {
      if (item instanceof Value.Items row && !row.bracketed()) {
        entries.addAll(row.values());
      } else {
        entries.add(item);
      }
    }
    return Value.of(entries);
  }

  List<Element> list(Value value) {
    return checked(value).map("entry", item -> notation.parse(item.text()));
  }

  List<Optional<Element>> listWithMissing(Value value) {
    return withMissing(value, notation::parse);
  }

  /** Reads a matrix's row: elements of GF(q), of which some may be missing. */
  public List<Optional<Element>> subfieldRow(Value value) {
    List<Optional<Element>> row = withMissing(value, notation::parseInSubfield);
    row.forEach(entry -> entry.ifPresent(notation::checkInSubfield));
    return row;
  }

  private List<Optional<Element>> withMissing(Value value, Function<String, Element> reader) {
    return checked(value)
        .map(
            "entry",
            item ->
                item instanceof Value.Missing
                    ? Optional.empty()
                    : Optional.of(reader.apply(item.text())));
  }

  private Value checked(Value value) {
    Value list = flat(value);
    notation.checkWord(
        list.map("entry", item -> item instanceof Value.Atom atom ? atom.text() : ""));
    return list;
  }
}
