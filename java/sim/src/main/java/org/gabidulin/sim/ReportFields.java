package org.gabidulin.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A report's rows as named values. Each says which simulation it is of, so that shards merge. */
public final class ReportFields {
  /** It changes whenever a seed would give other counts, since such shards must not be merged. */
  public static final int SAMPLER = 1;

  private ReportFields() {}

  /** Returns each row's fields, in the order in which they are stored. */
  public static List<Map<String, Object>> of(Report report) {
    return report.rows().stream().map(row -> fields(report, row)).toList();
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
