package org.gabidulin.cli.families;

import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.Polynomials;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;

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

  Set<String> names() {
    return json.keySet();
  }

  Json json() {
    Json object = new Json();
    json.forEach(object::and);
    return object;
  }

  Facts matrices(List<?> generator, List<?> parityCheck) {
    matrices = List.of(generator, parityCheck);
    return json("generatorMatrix", generator).json("parityCheckMatrix", parityCheck);
  }

  /** Prints the facts; for Sage and Magma, as definitions. */
  public void print(Results results) {
    switch (results.format()) {
      case TEXT -> table(results);
      case JSON -> results.print(json(), "");
      case SAGE, MAGMA -> definitions(results);
      case RAW -> throw new IllegalArgumentException("--format raw does not apply to info");
    }
    results.flush();
  }

  private void table(Results results) {
    text.forEach((name, value) -> results.row("%-14s ".formatted(name), value));
    for (int i = 0; i < matrices.size(); i++) {
      results.line(i == 0 ? "\ngenerator matrix" : "\nparity-check matrix");
      matrices.get(i).forEach(results::line);
    }
  }

  /** Defines the field and its generator {@code a}, in which results of this format are written. */
  private void definitions(Results plain) {
    if (!(field instanceof FiniteField finite)) {
      throw new IllegalArgumentException(
          "--format %s applies to info only over a finite field".formatted(plain.format()));
    }
    Results results = plain.over(finite, null);
    String template =
        results.format() == Format.SAGE
            ? "x = polygen(GF(%1$s))\nF.<a> = GF(%1$s^%2$s, modulus=%3$s)"
            : "P<x> := PolynomialRing(GF(%1$s));\nF<a> := ext<GF(%1$s) | %3$s>;";
    results.line(
        template.formatted(
            finite.characteristic(), finite.primeDegree(), Polynomials.modulus(finite)));
    results.define("points", points);
    for (int i = 0; i < matrices.size(); i++) {
      results.define(i == 0 ? "G" : "H", matrices.get(i));
    }
  }
}
