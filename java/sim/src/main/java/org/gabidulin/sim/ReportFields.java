package org.gabidulin.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A report's rows as named values. Each says which simulation it is of, so that shards merge. */
public final class ReportFields {
  /** The highest {@link Experiment#sampler} of this release. Shards of any up to it merge. */
  public static final int NEWEST_SAMPLER = 2;

  private ReportFields() {}

  /** Returns each row's fields, in the order in which they are stored. */
  public static List<Map<String, Object>> of(Report report) {
    return of(Sweep.of(report));
  }

  /** As {@link #of(Report)}. If erasures are swept, they come first, and their ranges last. */
  public static List<Map<String, Object>> of(Sweep sweep) {
    List<Map<String, Object>> rows = sweep.rows(ReportFields::fields);
    if (sweep.grid().size() > 1) {
      for (Map<String, Object> row : rows) {
        row.put("erasuresRange", sweep.grid().erasures().toString());
        row.put("knownValuesRange", sweep.grid().knownValues().toString());
      }
    }
    return rows;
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
    row.failure().ifPresent(chance -> fields.put("notDecodedFormula", chance));
    if (subject == Subject.LISTS) {
      fields.put("listed", row.counts().listed());
      fields.put("meanListSize", row.counts().meanListSize());
    }
    Plan plan = report.plan();
    fields.put("experiment", report.experiment());
    fields.put("range", plan.first() + ".." + plan.last());
    fields.put("planned", plan.trials());
    fields.put("seed", plan.seed());
    fields.put("shard", plan.shard() + "/" + plan.shards());
    fields.put("sampler", report.sampler());
    return fields;
  }
}
