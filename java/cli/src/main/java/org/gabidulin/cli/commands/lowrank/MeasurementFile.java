package org.gabidulin.cli.commands.lowrank;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.notation.RationalNotation;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.lowrank.Complex;
import org.gabidulin.codes.lowrank.ComplexRecovery;
import org.gabidulin.codes.lowrank.LowRankRecovery;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of measurements, which docs/lowrank.md specifies. Every version must open.
 *
 * @param recovery the shape and the rank
 * @param notation how the matrix's numbers were written
 * @param unit the letter of its imaginary unit, or null for a real matrix
 * @param values the measurements
 */
record MeasurementFile(
    LowRankRecovery recovery,
    RationalNotation notation,
    @Nullable Unit unit,
    List<Complex> values) {
  /** What stands for the square root of −1. */
  enum Unit {
    I,
    J;

    char letter() {
      return this == I ? 'i' : 'j';
    }
  }

  private static final String FORMAT = "gabidulin-lowrank";
  private static final int REAL_VERSION = 1;
  private static final int COMPLEX_VERSION = 2;
  private static final List<String> REQUIRED =
      List.of("version", "rows", "columns", "rank", "p", "w", "measurements");

  static MeasurementFile read(InputStream in) throws IOException {
    Fields fields = fields(in);
    var recovery =
        LowRankRecovery.of(
            fields.integer("rows"), fields.integer("columns"), fields.integer("rank"));
    CyclotomicField field = recovery.field();
    if (fields.integer("p") != field.p() || fields.integer("w") != field.w()) {
      throw new IllegalArgumentException(
          "this shape and rank have p = %s and w = %s, but the file has others"
              .formatted(field.p(), field.w()));
    }
    boolean complex = fields.integer("version") == COMPLEX_VERSION;
    List<List<Complex>> syndromes =
        fields.read("measurements", all -> all.map("list", list -> syndrome(list, field, complex)));
    return new MeasurementFile(
        recovery,
        fields.choice("notation", RationalNotation.FRACTION),
        complex ? fields.choice("unit", Unit.I) : null,
        syndromes.stream().flatMap(List::stream).toList());
  }

  private static Fields fields(InputStream in) throws IOException {
    Fields fields;
    try {
      fields = Lines.object(in);
    } catch (IllegalArgumentException e) {
      boolean object = !String.valueOf(e.getMessage()).contains("a JSON object is needed");
      throw object ? Errors.at("the measurements file", e) : foreign();
    }
    if (!fields.is("format", FORMAT)) {
      throw foreign();
    }
    int version = fields.integer("version", REAL_VERSION);
    if (version != REAL_VERSION && version != COMPLEX_VERSION) {
      throw new IllegalArgumentException(
          "the measurements file has version %s, but this release reads versions 1 and 2"
              .formatted(version));
    }
    if (version == COMPLEX_VERSION && !fields.has("unit")) {
      throw new IllegalArgumentException("the measurements file has version 2, but lacks \"unit\"");
    }
    for (String name : REQUIRED) {
      if (!fields.has(name)) {
        throw new IllegalArgumentException("the measurements file lacks \"" + name + "\"");
      }
    }
    return fields;
  }

  private static IllegalArgumentException foreign() {
    return new IllegalArgumentException(
        "this is no measurements file; 'lowrank measure' makes one");
  }

  private static List<Complex> syndrome(Value list, CyclotomicField field, boolean complex) {
    List<Complex> values =
        list.map(
            "entry",
            entry ->
                complex
                    ? Numbers.parse(entry.text(), Rational::parse)
                    : new Complex(Rational.parse(entry.text()), Numbers.ZERO));
    if (values.size() != field.degree()) {
      throw new IllegalArgumentException(
          "there are %s entries where %s are needed".formatted(values.size(), field.degree()));
    }
    return values;
  }

  /** Writes a number as a real one, or with the file's unit. */
  String format(Complex value, RationalNotation parts) {
    return unit == null ? parts.format(value.real()) : value.format(parts::format, unit.letter());
  }

  /** Returns the one matrix of low rank that has these measurements, if there is one. */
  Optional<List<List<Complex>>> recover() {
    if (unit != null) {
      return ComplexRecovery.of(recovery).recover(values);
    }
    return recovery
        .recover(values.stream().map(Complex::real).toList())
        .map(matrix -> matrix.stream().map(Numbers::complex).toList());
  }

  /** Returns the file: a line for the shape, and one for each syndrome. */
  String text() {
    CyclotomicField field = recovery.field();
    String head =
        Json.of("format", FORMAT)
            .and("version", unit == null ? REAL_VERSION : COMPLEX_VERSION)
            .and("rows", recovery.rows())
            .and("columns", recovery.columns())
            .and("rank", recovery.rank())
            .and("p", field.p())
            .and("w", field.w())
            .and("notation", notation.name().toLowerCase(Locale.ROOT))
            .and("unit", unit == null ? null : unit.letter())
            .toString();
    var text = new StringJoiner(",\n", head.replace("}", ",\"measurements\":[\n"), "\n]}\n");
    for (int first = 0; first < values.size(); first += field.degree()) {
      var line = new StringJoiner("\",\"", "[\"", "\"]");
      values
          .subList(first, first + field.degree())
          .forEach(value -> line.add(format(value, RationalNotation.FRACTION)));
      text.add(line.toString());
    }
    return text.toString();
  }
}
