package org.gabidulin.cli.commands.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.sim.Counts;
import org.gabidulin.sim.Fate;
import org.gabidulin.sim.Plan;
import org.gabidulin.sim.Report;
import org.gabidulin.sim.Subject;

/** A report's rows as CSV or JSON. Each row says which simulation it is of, for {@link Shards}. */
final class Records {
  /** It changes whenever a seed would give other counts, since such shards must not be merged. */
  static final int SAMPLER = 1;

  private Records() {}

  static List<String> json(Report report) {
    return report.rows().stream().map(row -> json(fields(report, row))).toList();
  }

  private static String json(Map<String, Object> fields) {
    var json = new Json();
    fields.forEach(json::and);
    return json.toString();
  }

  static void writeCsv(Report report, OutputStream out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, UTF_8);
    csv.writeRecord(fields(report, report.rows().get(0)).keySet());
    for (Report.Row row : report.rows()) {
      csv.writeRecord(fields(report, row).values().stream().map(Object::toString).toList());
    }
    csv.flush();
  }

  /** Returns the fields with which a row begins. */
  static Map<String, Object> counts(Subject subject, Report.Row row) {
    var fields = new LinkedHashMap<String, Object>();
    fields.put(subject.damage(), row.damage());
    if (subject.schemes().size() > 1) {
      fields.put("scheme", row.scheme());
    }
    fields.put(subject.trials(), row.counts().total());
    for (Fate fate : Fate.values()) {
      fields.put(subject.name(fate), row.counts().of(fate));
    }
    return fields;
  }

  private static Map<String, Object> fields(Report report, Report.Row row) {
    Subject subject = report.subject();
    Map<String, Object> fields = counts(subject, row);
    for (Fate fate : Fate.values()) {
      Counts.Interval interval = row.counts().interval(fate);
      fields.put(subject.name(fate) + "Low", interval.low());
      fields.put(subject.name(fate) + "High", interval.high());
      Double chance = row.chances().get(fate);
      if (chance != null) {
        fields.put(subject.name(fate) + "Formula", chance);
      }
    }
    Plan plan = report.plan();
    fields.put("experiment", report.experiment());
    fields.put("range", plan.first() + ".." + plan.last());
    fields.put("planned", plan.trials());
    fields.put("seed", plan.seed());
    fields.put("shard", plan.shard() + "/" + plan.shards());
    fields.put("sampler", SAMPLER);
    return fields;
  }
}
