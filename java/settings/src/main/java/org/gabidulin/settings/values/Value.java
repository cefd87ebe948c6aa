package org.gabidulin.settings.values;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.gabidulin.algebra.notation.Integers;

/** What a flag, a JSON field or a line of text holds, before anybody knows what it should be. */
public sealed interface Value {
  /** JSON's {@code null}, or {@code ?} in text. */
  record Missing() implements Value {}

  /** A number, an expression or a name. */
  record Atom(String text) implements Value {}

  /** A list. It is not {@code bracketed} if it is only the stretch between two semicolons. */
  record Items(List<Value> values, boolean bracketed) implements Value {}

  /** Returns a list of values. */
  static Value of(List<Value> values) {
    return new Items(values, true);
  }

  /** Returns the text of a single value. */
  default String text() {
    if (this instanceof Atom atom) {
      return atom.text;
    }
    throw new IllegalArgumentException(
        this instanceof Missing ? "the value is missing" : "a single value is needed, not a list");
  }

  /** Returns a single value as an integer. */
  default BigInteger integer() {
    return Integers.parse(text());
  }

  /** Returns the entries of a list. A string such as {@code "1, 2, 4"} counts as a list. */
  default List<Value> items() {
    if (this instanceof Items items) {
      return items.values;
    }
    return TextParser.parse(text()).items();
  }

  /** Reads each entry of a list. An error names the entry by a noun and its place, from 1. */
  default <T> List<T> map(String noun, Function<Value, T> reader) {
    var all = new ArrayList<T>();
    for (Value item : items()) {
      try {
        all.add(reader.apply(item));
      } catch (IllegalArgumentException e) {
        throw Errors.at(noun + " " + (all.size() + 1), e);
      }
    }
    return all;
  }

  /** Returns how many lists enclose the first entry. */
  default int depth() {
    if (this instanceof Items items) {
      int own = items.bracketed ? 1 : 0;
      return own + (items.values.isEmpty() ? 0 : items.values.get(0).depth());
    }
    return 0;
  }
}
