package org.gabidulin.settings.families;

import java.math.MathContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.gabidulin.algebra.field.Field;

/** What {@code info} says of a code. Its JSON is also a file that {@code --code} reads. */
public final class Facts {
  static final MathContext SHOWN_DIGITS = new MathContext(4);

  private final Field<?> field;
  private final List<?> points;
  private final Map<String, Object> json = new LinkedHashMap<>();
  private final Map<String, Object> text = new LinkedHashMap<>();
  private List<List<?>> matrices = List.of();

  Facts(Field<?> field, List<?> points) {
    this.field = field;
    this.points = points;
  }

  /** Returns the code's field. */
  public Field<?> field() {
    return field;
  }

  Facts with(String name, Object value) {
    return json(name, value).text(name, value);
  }

  Facts text(String name, Object value) {
    text.put(name, value);
    return this;
  }

  Facts json(String name, Object value) {
    json.put(name, value);
    return this;
  }

  Facts matrices(List<?> generator, List<?> parityCheck) {
    matrices = List.of(generator, parityCheck);
    return json("generatorMatrix", generator).json("parityCheckMatrix", parityCheck);
  }

  /** Returns the evaluation points. */
  public List<?> points() {
    return points;
  }

  /** Returns the facts for programs, in order. */
  public Map<String, Object> json() {
    return Collections.unmodifiableMap(json);
  }

  /** Returns the facts for people, in order. */
  public Map<String, Object> text() {
    return Collections.unmodifiableMap(text);
  }

  /** Returns the generator and parity-check matrices, or nothing unless they were asked for. */
  public List<List<?>> matrices() {
    return matrices;
  }

  /** Returns a text that tells this code from all others. Stored simulations hold its digest. */
  String identity() {
    return json.entrySet().stream()
        .map(fact -> identity(fact.getKey()) + ":" + identity(fact.getValue()))
        .collect(Collectors.joining(",", "{", "}"));
  }

  private static String identity(Object value) {
    if (value instanceof Iterable<?> items) {
      var all = new StringJoiner(",", "[", "]");
      items.forEach(item -> all.add(identity(item)));
      return all.toString();
    }
    return value instanceof Integer || value instanceof Boolean
        ? value.toString()
        : "\"" + value + "\"";
  }
}
