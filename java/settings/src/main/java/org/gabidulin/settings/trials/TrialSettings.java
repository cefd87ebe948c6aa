package org.gabidulin.settings.trials;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.Grid;
import org.gabidulin.sim.Plan;

/** The settings that say what damage is tried, and how often. */
final class TrialSettings {
  /** The settings that every experiment takes. */
  static final Set<String> NAMES = Set.of("rank", "words", "seed", "shard", "threads");

  private static final long DEFAULT_TRIALS = 10_000;

  private TrialSettings() {}

  /** Returns the plan of the flags, with its defaults. */
  static Plan plan(Fields flags, Experiment experiment) {
    return plan(
        Fields.NONE
            .with("rank", "0.." + experiment.mostDamage())
            .with("words", DEFAULT_TRIALS)
            .with("seed", 1)
            .with("shard", "0/1")
            .overriddenBy(flags),
        "words",
        "rank");
  }

  /** Reads a plan, given the names of its number of trials and of its range. */
  static Plan plan(Fields fields, String trials, String range) {
    Grid.Range ends = range(fields, range);
    List<Integer> share = fields.read("shard", v -> numbers(v, "\\d{1,9}/\\d{1,9}", "2/16"));
    return new Plan(
        fields.read("seed", TrialSettings::seed),
        fields.read(trials, TrialSettings::count),
        ends.first(),
        ends.last(),
        share.get(0),
        share.get(1));
  }

  /** Reads the grid of erasures, given the names of its two ranges, which are 0 if absent. */
  static Grid grid(Fields fields, String erasures, String knownValues) {
    Fields all = Fields.NONE.with(erasures, 0).with(knownValues, 0).overriddenBy(fields);
    return new Grid(range(all, erasures), range(all, knownValues));
  }

  private static Grid.Range range(Fields fields, String name) {
    List<Integer> ends =
        fields.read(name, v -> numbers(v, "\\d{1,9}((\\.\\.|[-:])\\d{1,9})?", "3 or 0..8"));
    return new Grid.Range(ends.get(0), ends.get(ends.size() - 1));
  }

  private static List<Integer> numbers(Value value, String form, String example) {
    if (!value.text().matches(form)) {
      throw new IllegalArgumentException(
          Errors.quote(value.text()) + " is not written like " + example);
    }
    return List.of(value.text().split("\\D+", -1)).stream().map(Integer::valueOf).toList();
  }

  private static long seed(Value value) {
    if (!value.text().matches("-?\\d{1,19}")) {
      throw new IllegalArgumentException(Errors.quote(value.text()) + " is no seed");
    }
    return Long.parseLong(value.text());
  }

  /** Reads a count, also as 1e8 or 10^8. */
  static long count(Value value) {
    boolean scientific = value.text().matches("[\\d.]++[eE]\\+?\\d++");
    Rational count =
        scientific ? Rational.parse(value.text()) : new Rational(value.integer(), BigInteger.ONE);
    if (!count.denominator().equals(BigInteger.ONE)
        || count.numerator().signum() < 0
        || count.numerator().compareTo(BigInteger.valueOf(Plan.MAX_TRIALS)) > 0) {
      throw new IllegalArgumentException(
          Errors.quote(value.text()) + " is not a whole number from 0 to 10^15");
    }
    return count.numerator().longValue();
  }
}
