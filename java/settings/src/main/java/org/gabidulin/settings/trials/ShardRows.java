package org.gabidulin.settings.trials;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;
import org.gabidulin.sim.Counts;
import org.gabidulin.sim.Fate;
import org.gabidulin.sim.Grid;
import org.gabidulin.sim.Plan;
import org.gabidulin.sim.Report;
import org.gabidulin.sim.ReportFields;
import org.gabidulin.sim.Subject;
import org.gabidulin.sim.Sweep;
import org.jspecify.annotations.Nullable;

/** Gathers the stored rows of a simulation's shards. A file may hold several, one by one. */
public final class ShardRows {
  private static final int MOST_ROWS = 1 << 19;

  private record Origin(
      Subject subject, String experiment, int sampler, Plan plan, Grid grid, Grid.Point point) {}

  private final List<Sweep.Part> parts = new ArrayList<>();
  private final List<Report.Row> rows = new ArrayList<>();
  private @Nullable Origin origin;
  private int rowsRead;

  /** Begins with no rows. */
  public ShardRows() {}

  private static IllegalArgumentException foreign() {
    return new IllegalArgumentException(
        "this holds no results of simulate, as --csv or --format json writes them");
  }

  /** Adds a row; a refusal names it by its place. */
  public void add(Fields record, String place) {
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
      throw Errors.at(place, e);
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
    Grid grid = TrialSettings.grid(record, "erasuresRange", "knownValuesRange");
    return new Origin(
        record.has(Subject.PACKETS.trials()) ? Subject.PACKETS : words,
        experiment,
        sampler,
        TrialSettings.plan(record, "planned", "range"),
        grid,
        new Grid.Point(
            record.integer("erasures", grid.erasures().first()),
            record.integer("knownValues", grid.knownValues().first())));
  }

  private static Report.Row row(Subject subject, Fields record) {
    var counts =
        new Counts(
            record.read(subject.name(Fate.RIGHT), TrialSettings::count),
            record.read(subject.name(Fate.REFUSED), TrialSettings::count),
            record.read(subject.name(Fate.WRONG), TrialSettings::count),
            subject == Subject.LISTS ? record.read("listed", TrialSettings::count) : 0);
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

  /** Ends a file, which must have had rows. */
  public void endFile() {
    if (origin == null) {
      throw foreign();
    }
    finishShard();
  }

  /** Adds up the shards of the files that have ended. */
  public Sweep merge() {
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("there is no shard to merge");
    }
    return Sweep.merge(parts);
  }
}
