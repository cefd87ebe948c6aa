package org.gabidulin.cli.commands.lowrank;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.notation.RationalNotation;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.lowrank.LowRankRecovery;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;

/** The stored form of measurements, which docs/lowrank.md specifies. Every version must open. */
record MeasurementFile(LowRankRecovery recovery, RationalNotation notation, List<Rational> values) {
  private static final String FORMAT = "gabidulin-lowrank";
  private static final int VERSION = 1;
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
    List<List<Rational>> syndromes =
        fields.read("measurements", all -> all.map("list", list -> syndrome(list, field)));
    return new MeasurementFile(
        recovery,
        fields.choice("notation", RationalNotation.FRACTION),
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
    if (fields.integer("version", VERSION) != VERSION) {
      throw new IllegalArgumentException(
          "the measurements file has version %s, but this release reads version %s"
              .formatted(fields.integer("version"), VERSION));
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

  private static List<Rational> syndrome(Value list, CyclotomicField field) {
    List<Rational> values = list.map("entry", entry -> Rational.parse(entry.text()));
    if (values.size() != field.degree()) {
      throw new IllegalArgumentException(
          "there are %s entries where %s are needed".formatted(values.size(), field.degree()));
    }
    return values;
  }

  /** Returns the file: a line for the shape, and one for each syndrome. */
  String text() {
    CyclotomicField field = recovery.field();
    String head =
        Json.of("format", FORMAT)
            .and("version", VERSION)
            .and("rows", recovery.rows())
            .and("columns", recovery.columns())
            .and("rank", recovery.rank())
            .and("p", field.p())
            .and("w", field.w())
            .and("notation", notation.name().toLowerCase(Locale.ROOT))
            .toString();
    var text = new StringJoiner(",\n", head.replace("}", ",\"measurements\":[\n"), "\n]}\n");
    for (int first = 0; first < values.size(); first += field.degree()) {
      var line = new StringJoiner("\",\"", "[\"", "\"]");
      values.subList(first, first + field.degree()).forEach(value -> line.add(value.toString()));
      text.add(line.toString());
    }
    return text.toString();
  }
}
