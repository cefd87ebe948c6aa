package org.gabidulin.cli.commands.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.text.input.Errors;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.cli.text.input.TextInput;
import org.gabidulin.cli.text.input.Value;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.sim.Counts;
import org.gabidulin.sim.Fate;
import org.gabidulin.sim.Grid;
import org.gabidulin.sim.Plan;
import org.gabidulin.sim.Report;
import org.gabidulin.sim.ReportFields;
import org.gabidulin.sim.Subject;
import org.gabidulin.sim.Sweep;
import org.jspecify.annotations.Nullable;

/** Stores reports as CSV or JSON, and reads them back. A file may hold several, one by one. */
final class Shards {
  private static final int MOST_ROWS = 1 << 19;
  private static final int SNIFFED_BYTES = 16;
  private static final int MOST_RECORD_LENGTH = 1 << 16;

  private record Origin(
      Subject subject, String experiment, int sampler, Plan plan, Grid grid, Grid.Point point) {}

  private final List<Sweep.Part> parts = new ArrayList<>();
  private final List<Report.Row> rows = new ArrayList<>();
  private @Nullable Origin origin;
  private int rowsRead;

  private Shards() {}

  static List<String> json(Sweep report) {
    return ReportFields.of(report).stream().map(row -> Json.of(row).toString()).toList();
  }

  static void writeCsv(Sweep report, OutputStream out) throws IOException {
    List<Map<String, Object>> rows = ReportFields.of(report);
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, UTF_8);
    csv.writeRecord(rows.get(0).keySet());
    rows.forEach(row -> csv.writeRecord(row.values().stream().map(Object::toString).toList()));
    csv.flush();
  }

  static List<Sweep.Part> read(List<String> files, Session session) throws IOException {
    var shards = new Shards();
    for (String file : files) {
      try (InputStream in = new BufferedInputStream(session.open(file))) {
        shards.readFile(in);
      } catch (IllegalArgumentException e) {
        throw Errors.at(file, e);
      }
    }
    return shards.parts;
  }

  private void readFile(InputStream in) throws IOException {
    in.mark(SNIFFED_BYTES);
    boolean json = false;
    for (byte each : in.readNBytes(SNIFFED_BYTES)) {
      json |= each == '{';
    }
    in.reset();
    if (json) {
      var lines = new Lines(in, new Lines.Shape("experiment", "experiment", 1, 0, 0), note -> {});
      for (Fields record = lines.next(); record != null; record = lines.next()) {
        add(record, lines.line());
      }
    } else {
      readCsv(in);
    }
    if (origin == null) {
      throw foreign();
    }
    finishShard();
  }

  private void readCsv(InputStream in) throws IOException {
    var csv = CsvReader.builder().maxBufferSize(MOST_RECORD_LENGTH);
    try {
      for (NamedCsvRecord record : csv.ofNamedCsvRecord(TextInput.reader(in))) {
        if (!record.getFields().equals(record.getHeader())) {
          var values = new HashMap<String, Value>();
          record.getFieldsAsMap().forEach((name, text) -> values.put(name, new Value.Atom(text)));
          add(new Fields(values), record.getStartingLineNumber());
        }
      }
    } catch (CsvParseException e) {
      throw new IllegalArgumentException("this is cut short, or is no CSV of simulate's", e);
    }
  }

  private static IllegalArgumentException foreign() {
    return new IllegalArgumentException(
        "this holds no results of simulate, as --csv or --format json writes them");
  }

  private void add(Fields record, long line) {
    try {
      if (++rowsRead > MOST_ROWS) {
        throw new IllegalArgumentException("past the limit of " + MOST_ROWS + " rows to merge");
      }
      Origin next = origin(record);
      if (!next.equals(origin)) {
        finishShard();
      }
      origin = next;
      rows.add(row(next.subject, record));
    } catch (IllegalArgumentException e) {
      throw Errors.at("line " + line, e);
    }
  }

  private void finishShard() {
    if (origin != null) {
      var report =
          new Report(
              origin.subject, origin.experiment, origin.sampler, origin.plan, List.copyOf(rows));
      parts.add(new Sweep.Part(origin.grid, origin.point, report));
    }
    origin = null;
    rows.clear();
  }

  private static Origin origin(Fields record) {
    if (!record.has("experiment") || !record.has("sampler")) {
      throw foreign();
    }
    int sampler = record.integer("sampler");
    if (sampler < 1 || sampler > ReportFields.NEWEST_SAMPLER) {
      throw new IllegalArgumentException("a release that draws its trials differently wrote this");
    }
    // This text goes on to a terminal and a spreadsheet, where it must not act as a command.
    String experiment = record.read("experiment", Value::text);
    if (!experiment.matches("[a-z][\\w =#./-]*") || experiment.matches(".* [=-].*")) {
      throw new IllegalArgumentException("the experiment is not one that simulate writes");
    }
    Subject words = record.has("listed") ? Subject.LISTS : Subject.WORDS;
    Grid grid = TrialOptions.grid(record, "erasuresRange", "knownValuesRange");
    return new Origin(
        record.has(Subject.PACKETS.trials()) ? Subject.PACKETS : words,
        experiment,
        sampler,
        TrialOptions.plan(record, "planned", "range"),
        grid,
        new Grid.Point(
            record.integer("erasures", grid.erasures().first()),
            record.integer("knownValues", grid.knownValues().first())));
  }

  private static Report.Row row(Subject subject, Fields record) {
    var counts =
        new Counts(
            record.read(subject.name(Fate.RIGHT), TrialOptions::count),
            record.read(subject.name(Fate.REFUSED), TrialOptions::count),
            record.read(subject.name(Fate.WRONG), TrialOptions::count),
            subject == Subject.LISTS ? record.read("listed", TrialOptions::count) : 0);
    var chances = new EnumMap<Fate, Double>(Fate.class);
    for (Fate fate : Fate.values()) {
      String name = subject.name(fate) + "Formula";
      if (record.has(name)) {
        chances.put(fate, record.read(name, value -> Double.valueOf(value.text())));
      }
    }
    String scheme =
        record.has("scheme") ? record.read("scheme", Value::text) : subject.schemes().get(0);
    OptionalDouble failure =
        record.has("notDecodedFormula")
            ? OptionalDouble.of(
                record.read("notDecodedFormula", value -> Double.valueOf(value.text())))
            : OptionalDouble.empty();
    return new Report.Row(
        scheme, record.integer(subject.damage()), counts, Map.copyOf(chances), failure);
  }
}
