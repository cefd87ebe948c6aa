package org.gabidulin.settings.families;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.settings.values.Fields;

/**
 * A line's received word and its erasures.
 *
 * @param <E> the type of the field's elements
 * @param word the word, with zeros at its missing positions
 * @param known what the line tells of its error
 */
public record Erased<E>(List<E> word, Erasures<E> known) {
  /** Returns whether a line has erasures of any kind. */
  public static boolean isAnyIn(Fields line) {
    return line.has("knownValues")
        || line.has("knownLocations")
        || line.hasMissingEntry("received");
  }

  static void refuseForGao(Fields line) {
    if (isAnyIn(line)) {
      throw new IllegalArgumentException("--algorithm gao takes no erasures");
    }
  }

  /** Reads a line over a finite field. */
  public static Erased<Element> of(Fields line, FiniteField field) {
    List<Optional<Element>> word = line.elementsOrMissing("received", field);
    return new Erased<>(
        word.stream().map(entry -> entry.orElse(field.zero())).toList(),
        new Erasures<>(
            IntStream.range(0, word.size()).filter(i -> word.get(i).isEmpty()).boxed().toList(),
            line.has("knownValues") ? line.elements("knownValues", field) : List.of(),
            line.has("knownLocations") ? line.rows("knownLocations", field) : List.of()));
  }
}
