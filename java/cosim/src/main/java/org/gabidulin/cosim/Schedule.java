package org.gabidulin.cosim;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the pipelined decoder spends its clocks and its multipliers.
 *
 * @param design the design
 * @param period the clocks from one word to the next
 * @param steps the ring of gabidulin_recurrence.v
 * @param terms the ring of gabidulin_extension.v
 */
record Schedule(Design design, int period, Ring steps, Ring terms) {
  private static final int STEP_CLOCKS = 4;
  private static final int TERM_CLOCKS = 2;

  /** A gabidulin_loop.v, whose body takes so many clocks. */
  record Ring(int laps, int body, int units, int round) {
    /** Returns the rings that keep up with the words, each with the shortest round that it can. */
    static Stream<Ring> all(int laps, int body, int period) {
      return IntStream.rangeClosed(ceiling(laps, period), laps)
          .mapToObj(units -> new Ring(laps, body, units, round(laps, body, units, period)));
    }

    /** Rounds of r clocks begin on period / gcd(r, period) different clocks of a word. */
    private static int round(int laps, int body, int units, int period) {
      return IntStream.iterate(units * body, clocks -> clocks + 1)
          .filter(clocks -> ceiling(laps, units) * gcd(clocks, period) <= period)
          .findFirst()
          .orElseThrow();
    }

    /** Returns the clocks from the start of the first lap to that of the last. */
    int span() {
      return (laps - 1) / units * round + (laps - 1) % units * body;
    }
  }

  /**
   * Returns the schedule with the fewest multipliers that is no slower than any narrower core's.
   * There is one, since a ring with a unit for each lap wastes no clock.
   */
  static Schedule of(Design design) {
    Schedule schedule = smallest(design, design.code().n(), Integer.MAX_VALUE);
    for (int lanes = 2; lanes <= design.lanes(); lanes++) {
      schedule = smallest(design, ceiling(design.code().n(), lanes), schedule.latency());
    }
    return schedule;
  }

  private static Schedule smallest(Design design, int period, int mostLatency) {
    int terms = design.code().k() + design.radius();
    return Ring.all(Math.max(1, design.checks()), STEP_CLOCKS, period)
        .flatMap(
            steps ->
                Ring.all(terms, TERM_CLOCKS, period)
                    .map(ring -> new Schedule(design, period, steps, ring)))
        .filter(schedule -> schedule.latency() <= mostLatency)
        .min(Comparator.comparingInt(Schedule::multipliers))
        .orElseThrow();
  }

  private int multipliers() {
    return steps.units * (3 * design.radius() + 2) + terms.units * design.radius();
  }

  /** Returns whether gabidulin_butterflies.v can make the spectrum, and is the smaller way. */
  boolean hasButterflies() {
    int m = design.m();
    int n = design.code().n();
    return m >= 4
        && Integer.bitCount(m) == 1
        && 3 * m * levels() < 4 * (ceiling(n, period) + 1) * n;
  }

  private int levels() {
    return Integer.numberOfTrailingZeros(design.m());
  }

  int latency() {
    int transforming = hasButterflies() ? levels() + 1 : period + 3;
    int finding =
        design.radius() == 0 ? 1 : steps.span() + Tower.inverting(design.m()) + terms.span() + 13;
    return period + transforming + finding + 7;
  }

  private static int ceiling(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  private static int gcd(int a, int b) {
    return BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue();
  }
}
