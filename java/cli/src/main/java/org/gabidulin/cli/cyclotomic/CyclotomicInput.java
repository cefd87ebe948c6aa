package org.gabidulin.cli.cyclotomic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Value;
import org.gabidulin.codes.cyclotomic.CyclotomicCode;
import org.gabidulin.codes.erasure.Erasures;

/** Reads codes and words over Q(ζ). An element is a list of p − 1 rationals. */
record CyclotomicInput(CyclotomicField field) {
  static CyclotomicCode code(Fields settings) {
    int p = settings.integer("p");
    CyclotomicField field =
        settings.has("w") ? CyclotomicField.of(p, settings.integer("w")) : CyclotomicField.of(p);
    if (settings.integer("m", field.degree()) != field.degree()) {
      throw new IllegalArgumentException(
          "m must be p - 1 = %s, but is %s".formatted(field.degree(), settings.integer("m")));
    }
    if (!settings.has("points")) {
      return CyclotomicCode.of(field, settings.integer("n", field.degree()), settings.integer("k"));
    }
    List<Cyclotomic> points = settings.read("points", new CyclotomicInput(field)::elements);
    if (settings.integer("n", points.size()) != points.size()) {
      throw new IllegalArgumentException(
          "n is %s, but there are %s points".formatted(settings.integer("n"), points.size()));
    }
    return CyclotomicCode.of(field, points, settings.integer("k"));
  }

  /** Reads a list of elements. A list of one may be written as that element alone. */
  List<Cyclotomic> elements(Value list) {
    return isElement(list) ? List.of(element(list)) : list.map("entry", this::element);
  }

  private static boolean isElement(Value list) {
    List<Value> items = list.items();
    return !items.isEmpty()
        && items.stream().allMatch(item -> item instanceof Value.Atom && item.items().size() == 1);
  }

  private Cyclotomic element(Value value) {
    return field.element(value.map("coefficient", each -> Rational.parse(each.text())));
  }

  /** Reads a word, with zero for each missing entry. */
  List<Cyclotomic> word(Value list) {
    return isElement(list)
        ? elements(list)
        : list.map("entry", entry -> isMissing(entry) ? field.zero() : element(entry));
  }

  /** Returns what a line says of its word's error. */
  Erasures<Cyclotomic> erasures(Fields line) {
    List<Value> entries = line.read("received", Value::items);
    var locations = new ArrayList<List<Cyclotomic>>();
    if (line.has("knownLocations")) {
      locations.addAll(line.read("knownLocations", rows -> rows.map("row", this::elements)));
    }
    return new Erasures<>(
        IntStream.range(0, entries.size()).filter(i -> isMissing(entries.get(i))).boxed().toList(),
        line.has("knownValues") ? line.read("knownValues", this::elements) : List.of(),
        locations);
  }

  private static boolean isMissing(Value entry) {
    return entry instanceof Value.Missing;
  }
}
