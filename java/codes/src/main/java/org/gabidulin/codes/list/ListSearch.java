package org.gabidulin.codes.list;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.jspecify.annotations.Nullable;

/**
 * One word's search, which runs as its {@link #stream} is consumed and keeps nothing that it has
 * found. It is for one thread.
 */
public final class ListSearch {
  /** The most elements, over all its messages, that a collected list holds. */
  private static final int MAX_ELEMENTS = 1 << 21;

  private static final int NONE = Integer.MAX_VALUE;

  private final Levels levels;
  private final boolean closestOnly;
  private final int radius;
  private final BigInteger budget;
  private final Consumer<SearchProgress> listener;

  private @Nullable Candidate unique;
  private @Nullable LevelScan scan;
  private ListResult.@Nullable OverBudget overBudget;
  private BigInteger spent = BigInteger.ZERO;
  private int level;

  /** The distance of the first codeword found. */
  private int nearest = NONE;

  private ListSearch(
      Levels levels,
      boolean closestOnly,
      int radius,
      long budget,
      Consumer<SearchProgress> listener) {
    this.levels = levels;
    this.closestOnly = closestOnly;
    this.radius = radius;
    this.budget = BigInteger.valueOf(budget);
    this.listener = listener;
    this.level = levels.first();
    this.unique = levels.unique().filter(found -> found.distance() <= radius).orElse(null);
    if (unique != null) {
      nearest = unique.distance();
    }
  }

  static ListSearch closest(Levels levels, long budget, Consumer<SearchProgress> listener) {
    return new ListSearch(levels, true, NONE, budget, listener);
  }

  /** All of this search's levels are known beforehand, so it is refused before the first. */
  static ListSearch within(
      Levels levels, int radius, long budget, Consumer<SearchProgress> listener) {
    var search = new ListSearch(levels, false, radius, budget, listener);
    BigInteger rows = BigInteger.ZERO;
    for (int t = levels.first(); t <= radius; t++) {
      rows = rows.add(levels.rows(t));
    }
    search.refuseAbove(rows);
    return search;
  }

  /**
   * Returns the codewords not yet consumed, each once: nearer ones first, and otherwise in no
   * stated order. A search that is {@link #overBudget} yields none at all.
   */
  public Stream<Candidate> stream() {
    var source =
        new Spliterators.AbstractSpliterator<Candidate>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super Candidate> action) {
            Candidate found = next();
            if (found != null) {
              action.accept(found);
            }
            return found != null;
          }
        };
    return StreamSupport.stream(source, false);
  }

  /** Once the stream has ended, tells whether the budget is what ended it. */
  public Optional<ListResult.OverBudget> overBudget() {
    return Optional.ofNullable(overBudget);
  }

  ListResult collect() {
    int limit = MAX_ELEMENTS / levels.k();
    var found = new ArrayList<Candidate>();
    for (Candidate candidate = next(); candidate != null; candidate = next()) {
      if (found.size() == limit) {
        return new ListResult.TooLong(nearest, limit);
      }
      found.add(candidate);
    }
    found.sort((a, b) -> compare(a.message(), b.message()));
    return overBudget != null ? overBudget : new ListResult.Complete(found);
  }

  private static int compare(List<Element> a, List<Element> b) {
    for (int i = 0; i < a.size(); i++) {
      if (!a.get(i).equals(b.get(i))) {
        return a.get(i).compareTo(b.get(i));
      }
    }
    return 0;
  }

  private @Nullable Candidate next() {
    if (unique != null && overBudget == null) {
      Candidate found = unique;
      unique = null;
      return found;
    }
    for (LevelScan current = scan(); current != null; current = scan()) {
      SkewPolynomial<Element> f = current.next();
      if (f == null) {
        scan = null;
        level++;
      } else if (nearest >= level || levels.distance(f) == level) {
        nearest = Math.min(nearest, level);
        return levels.candidate(f, level);
      }
    }
    return null;
  }

  /** Returns the scan of the present level, which it starts if that is wanted and affordable. */
  private @Nullable LevelScan scan() {
    if (scan == null && overBudget == null && level <= (closestOnly ? nearest : radius)) {
      spent = spent.add(levels.rows(level));
      refuseAbove(spent);
      scan = overBudget == null ? new LevelScan(levels, level, listener) : null;
    }
    return scan;
  }

  private void refuseAbove(BigInteger rows) {
    if (rows.compareTo(budget) > 0) {
      overBudget = new ListResult.OverBudget(Math.min(nearest, level), rows);
    }
  }
}
