package org.gabidulin.sim;

import java.util.function.Supplier;
import java.util.stream.Stream;

/** How many trials met each {@link Fate}, and how many messages a list decoder listed in all. */
public record Counts(long right, long refused, long wrong, long listed) {
  static final Counts NONE = new Counts(0, 0, 0);

  /** The normal distribution has 2.5% of its mass beyond this. */
  private static final double Z = 1.959963984540054;

  /** The bounds of a confidence interval for a chance. */
  public record Interval(double low, double high) {}

  /** Takes the counts of a decoder that gives no lists. */
  public Counts(long right, long refused, long wrong) {
    this(right, refused, wrong, 0);
  }

  /** Returns the counts of one trial. */
  static Counts one(Fate fate, int listed) {
    return new Counts(
        fate == Fate.RIGHT ? 1 : 0,
        fate == Fate.REFUSED ? 1 : 0,
        fate == Fate.WRONG ? 1 : 0,
        listed);
  }

  static Counts tally(int trials, Supplier<Fate> trial) {
    return Stream.generate(trial)
        .limit(trials)
        .map(fate -> one(fate, 0))
        .reduce(NONE, Counts::plus);
  }

  /** Returns the count of one fate. */
  public long of(Fate fate) {
    return switch (fate) {
      case RIGHT -> right;
      case REFUSED -> refused;
      case WRONG -> wrong;
    };
  }

  /** Returns the number of trials. */
  public long total() {
    return right + refused + wrong;
  }

  Counts plus(Counts other) {
    return new Counts(
        right + other.right, refused + other.refused, wrong + other.wrong, listed + other.listed);
  }

  /** Returns the mean size of a list. */
  public double meanListSize() {
    return (double) listed / total();
  }

  /** Returns these counts with every trial that was not right counted as refused. */
  Counts lumped() {
    return new Counts(right, refused + wrong, 0, listed);
  }

  /** Returns Wilson's 95% interval, which stays honest for counts at or near zero. */
  public Interval interval(Fate fate) {
    long hits = of(fate);
    long misses = total() - hits;
    double spread = Z * Math.sqrt((double) hits * misses / Math.max(1, total()) + Z * Z / 4);
    double centre = hits + Z * Z / 2;
    double scale = total() + Z * Z;
    return new Interval(
        hits == 0 ? 0 : (centre - spread) / scale, misses == 0 ? 1 : (centre + spread) / scale);
  }
}
