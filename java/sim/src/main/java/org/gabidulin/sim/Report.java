package org.gabidulin.sim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The result of a simulation, or of one shard of it.
 *
 * @param subject what was sent
 * @param experiment the {@link Experiment#description}
 * @param sampler the {@link Experiment#sampler}
 * @param plan the trials
 * @param rows one for each amount of damage and, within that, each scheme
 */
public record Report(Subject subject, String experiment, int sampler, Plan plan, List<Row> rows) {
  private static final int SHARDS_NAMED = 10;

  /**
   * The counts at one amount of damage.
   *
   * @param scheme one of the subject's
   * @param damage the error's rank, or the packets forged
   * @param counts what happened
   * @param chances the formula's values, if there is one
   * @param failure the {@link Experiment#failure}
   */
  public record Row(
      String scheme,
      int damage,
      Counts counts,
      Map<Fate, Double> chances,
      OptionalDouble failure) {}

  /** Checks that no row is missing or out of place. */
  public Report {
    List<String> schemes = subject.schemes();
    boolean whole = rows.size() == (plan.last() - plan.first() + 1L) * schemes.size();
    for (int i = 0; whole && i < rows.size(); i++) {
      whole =
          rows.get(i).damage == plan.first() + i / schemes.size()
              && rows.get(i).scheme.equals(schemes.get(i % schemes.size()));
    }
    if (!whole) {
      throw new IllegalArgumentException(
          "shard %s/%s needs the rows of %s %s..%s, once and in order"
              .formatted(plan.shard(), plan.shards(), subject.damage(), plan.first(), plan.last()));
    }
  }

  /**
   * Adds up the shards of one simulation.
   *
   * @throws IllegalArgumentException unless they are all of its shards, each once
   */
  public static Report merge(List<Report> shards) {
    requireSame(shards, "experiments", Report::experiment);
    requireSame(shards, "samplers", Report::sampler);
    requireSame(shards, "seeds", shard -> shard.plan.seed());
    requireSame(shards, "numbers of trials", shard -> shard.plan.trials());
    requireSame(shards, "ranges", shard -> shard.plan.first() + ".." + shard.plan.last());
    requireSame(shards, "numbers of shards", shard -> shard.plan.shards());
    requireSame(shards, "subjects", Report::subject);
    requireEachOnce(shards);
    Report first = shards.get(0);
    var rows = new ArrayList<Row>();
    for (Row row : first.rows) {
      int index = rows.size();
      Counts sum =
          shards.stream().map(s -> s.rows.get(index).counts).reduce(Counts.NONE, Counts::plus);
      if (sum.total() != first.plan.trials()) {
        throw new IllegalArgumentException(
            "the counts at %s %s add up to %s rather than %s, so a shard is damaged"
                .formatted(first.subject.damage(), row.damage, sum.total(), first.plan.trials()));
      }
      rows.add(new Row(row.scheme, row.damage, sum, row.chances, row.failure));
    }
    return new Report(first.subject, first.experiment, first.sampler, first.plan.whole(), rows);
  }

  static <T> void requireSame(List<T> shards, String what, Function<T, ?> property) {
    List<?> values = shards.stream().map(property).distinct().toList();
    if (values.size() > 1) {
      throw new IllegalArgumentException(
          "the shards do not belong together: they have the %s '%s' and '%s'"
              .formatted(what, values.get(0), values.get(1)));
    }
  }

  private static void requireEachOnce(List<Report> shards) {
    int count = shards.get(0).plan.shards();
    var seen = new HashSet<Integer>();
    for (Report shard : shards) {
      if (!seen.add(shard.plan.shard())) {
        throw new IllegalArgumentException(name(shard.plan.shard(), count) + " is given twice");
      }
    }
    List<String> missing =
        IntStream.range(0, count)
            .filter(shard -> !seen.contains(shard))
            .limit(SHARDS_NAMED)
            .mapToObj(shard -> name(shard, count))
            .toList();
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          "only %s of %s shards are given; missing: %s"
              .formatted(shards.size(), count, String.join(", ", missing)));
    }
  }

  private static String name(int shard, int count) {
    return "shard %s/%s".formatted(shard, count)
        + (shard == 0 ? " (or %s/%1$s)".formatted(count) : "");
  }
}
