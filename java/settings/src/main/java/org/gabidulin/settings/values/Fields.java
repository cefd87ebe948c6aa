package org.gabidulin.settings.values;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.ElementNotation;
import org.gabidulin.algebra.notation.Polynomials;
import org.jspecify.annotations.Nullable;

/**
 * Named values: flags, a JSON object, or one laid over the other. Names are the flags' in camel
 * case. Reading a value that is absent or unfit throws an {@link IllegalArgumentException} that
 * names it.
 *
 * @param values the values; a field that is {@code null} in JSON counts as absent
 */
public record Fields(Map<String, Value> values) {
  /** No fields. */
  public static final Fields NONE = new Fields(Map.of());

  /** The field that holds the order of the field which the input states, if it does. */
  public static final String STATED_ORDER = "the input's field";

  /** The field that marks a message as a skew polynomial, and holds its number of coefficients. */
  public static final String COEFFICIENTS = "the message's coefficients";

  /** Returns these fields and one more, which is left out if it is null. */
  public Fields with(String name, @Nullable Object value) {
    if (value == null) {
      return this;
    }
    Value given = value instanceof Value ready ? ready : new Value.Atom(value.toString().strip());
    return overriddenBy(new Fields(Map.of(name, given)));
  }

  /** Returns these fields with others laid over them. */
  public Fields overriddenBy(Fields others) {
    var all = new HashMap<>(values);
    others.values.forEach(
        (name, value) -> {
          if (!(value instanceof Value.Missing)) {
            all.put(name, value);
          }
        });
    return new Fields(all);
  }

  /** Returns those of the fields that have one of the given names. */
  public Fields only(Collection<String> names) {
    var kept = new HashMap<>(values);
    kept.keySet().retainAll(names);
    return new Fields(kept);
  }

  /** Returns those of the fields that have none of the given names. */
  public Fields without(Collection<String> names) {
    var kept = new HashMap<>(values);
    kept.keySet().removeAll(names);
    return new Fields(kept);
  }

  /** Returns whether a field is given. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns whether a field is given as this text, in either case. */
  public boolean is(String name, String text) {
    return values.get(name) instanceof Value.Atom atom && atom.text().equalsIgnoreCase(text);
  }

  /** Returns whether a field is a list with a missing entry. */
  public boolean hasMissingEntry(String name) {
    return values.get(name) instanceof Value.Items list
        && Elements.flat(list).items().contains(new Value.Missing());
  }

  /** Reads a field in a way of the caller's own. */
  public <T> T read(String name, Function<Value, T> reader) {
    Value value = values.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          "%s is missing: give %s, or the JSON field \"%s\"".formatted(name, flagOf(name), name));
    }
    try {
      return reader.apply(value);
    } catch (IllegalArgumentException e) {
      throw Errors.at(name, e);
    }
  }

  /** Returns the flag of a field: {@code --list-size} for {@code listSize}. */
  public static String flagOf(String name) {
    return "--" + name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** Reads an integer of any size. */
  public BigInteger bigInteger(String name) {
    return read(name, Value::integer);
  }

  /** Reads an integer. */
  public int integer(String name) {
    BigInteger value = bigInteger(name);
    if (value.bitLength() >= Integer.SIZE) {
      throw new IllegalArgumentException(name + ": " + value + " is far out of range");
    }
    return value.intValue();
  }

  /** Reads an integer that has a default. */
  public int integer(String name, int absent) {
    return has(name) ? integer(name) : absent;
  }

  /** Reads a switch, which is off if absent. */
  public boolean flag(String name) {
    boolean on = is(name, "true") || is(name, "1");
    if (has(name) && !on && !is(name, "false") && !is(name, "0")) {
      throw new IllegalArgumentException(name + " must be true or false");
    }
    return on;
  }

  /** Reads one of an enumeration's constants, by its name in either case. */
  public <T extends Enum<T>> T choice(String name, T absent) {
    if (!has(name)) {
      return absent;
    }
    T[] constants = absent.getDeclaringClass().getEnumConstants();
    for (T constant : constants) {
      if (is(name, constant.name())) {
        return constant;
      }
    }
    String all = Arrays.stream(constants).map(Enum::name).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "%s must be one of %s, but is %s"
            .formatted(name, all.toLowerCase(Locale.ROOT), Errors.quote(read(name, Value::text))));
  }

  /** Reads an element. */
  public Element element(String name, FiniteField field) {
    ElementNotation notation = elementNotation(field);
    return read(name, value -> notation.parse(value.text()));
  }

  /** Reads a list of elements. */
  public List<Element> elements(String name, FiniteField field) {
    if (!name.equals("message") || !has(COEFFICIENTS)) {
      return read(name, notation(field)::list);
    } else if (flag("systematic")) {
      throw new IllegalArgumentException("a systematic message is k entries, and no polynomial");
    }
    int k = integer(COEFFICIENTS);
    return read(name, value -> elementNotation(field).coefficients(value.items().get(0).text(), k));
  }

  /** Reads a list of elements, of which some may be missing. */
  public List<Optional<Element>> elementsOrMissing(String name, FiniteField field) {
    return read(name, notation(field)::listWithMissing);
  }

  /** Reads a list of lists of elements, of any lengths. */
  public List<List<Element>> rows(String name, FiniteField field) {
    return read(name, value -> value.map("row", notation(field)::list));
  }

  /** Reads a polynomial over GF(p), as the integer whose base-p digits are its coefficients. */
  public BigInteger polynomial(String name, int p) {
    return read(
        name, value -> Polynomials.parse(value instanceof Value.Items ? "[...]" : value.text(), p));
  }

  /** Returns a reader of elements that knows what these fields call the generators. */
  public Elements notation(FiniteField field) {
    return new Elements(elementNotation(field));
  }

  private ElementNotation elementNotation(FiniteField field) {
    BigInteger order = has(STATED_ORDER) ? bigInteger(STATED_ORDER) : field.order();
    return new ElementNotation(field, order, text("generator"), text("subfieldGenerator"));
  }

  private String text(String name) {
    return has(name) ? read(name, Value::text) : "";
  }
}
