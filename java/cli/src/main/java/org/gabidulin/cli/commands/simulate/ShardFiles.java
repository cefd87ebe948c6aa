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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.cli.text.input.TextInput;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.settings.trials.ShardRows;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;
import org.gabidulin.sim.ReportFields;
import org.gabidulin.sim.Sweep;

/** Stores reports as CSV or JSON, and reads them back. A file may hold several, one by one. */
final class ShardFiles {
  private static final int SNIFFED_BYTES = 16;
  private static final int MOST_RECORD_LENGTH = 1 << 16;

  private final ShardRows rows = new ShardRows();

  private ShardFiles() {}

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

  static Sweep merge(List<String> files, Session session) throws IOException {
    var shards = new ShardFiles();
    for (String file : files) {
      try (InputStream in = new BufferedInputStream(session.open(file))) {
        shards.readFile(in);
      } catch (IllegalArgumentException e) {
        throw Errors.at(file, e);
      }
    }
    return shards.rows.merge();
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
        rows.add(record, "line " + lines.line());
      }
    } else {
      readCsv(in);
    }
    rows.endFile();
  }

  private void readCsv(InputStream in) throws IOException {
    var csv = CsvReader.builder().maxBufferSize(MOST_RECORD_LENGTH);
    try {
      for (NamedCsvRecord record : csv.ofNamedCsvRecord(TextInput.reader(in))) {
        if (!record.getFields().equals(record.getHeader())) {
          var values = new HashMap<String, Value>();
          record.getFieldsAsMap().forEach((name, text) -> values.put(name, new Value.Atom(text)));
          rows.add(new Fields(values), "line " + record.getStartingLineNumber());
        }
      }
    } catch (CsvParseException e) {
      throw new IllegalArgumentException("this is cut short, or is no CSV of simulate's", e);
    }
  }
}
