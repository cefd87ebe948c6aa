package org.gabidulin.codes.list;

import java.util.List;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;

/**
 * Lists codewords beyond the radius, by the parametrization of Horlemann-Trautmann and Kuijper, "A
 * module minimization approach to Gabidulin decoding via interpolation". The codewords at distance
 * t are found among the q^(m(2t + k − n)) rows of level t, so every search has a budget of rows.
 *
 * <p>A decoder is immutable and safe to share. Interrupting a thread ends its search with a {@link
 * java.util.concurrent.CancellationException}, and leaves the thread's flag set.
 */
public final class ListDecoder implements Decoder<Element, ListResult> {
  /** The budget of a new decoder: 2^26 rows for each word. */
  public static final long DEFAULT_BUDGET = 1L << 26;

  private final GabidulinCode code;
  private final Walks walks;
  private final long budget;
  private final Consumer<SearchProgress> listener;

  private ListDecoder(
      GabidulinCode code, Walks walks, long budget, Consumer<SearchProgress> listener) {
    this.code = code;
    this.walks = walks;
    this.budget = budget;
    this.listener = listener;
  }

  /** Returns the list decoder of a code, with the default budget. */
  public static ListDecoder of(GabidulinCode code) {
    return new ListDecoder(code, new Walks(code), DEFAULT_BUDGET, progress -> {});
  }

  /**
   * Returns this decoder with another limit on the rows that one word may take, over all levels.
   *
   * @throws IllegalArgumentException if the budget is negative
   */
  public ListDecoder withBudget(long rows) {
    if (rows < 0) {
      throw new IllegalArgumentException("the budget must not be negative, but is " + rows);
    }
    return new ListDecoder(code, walks, rows, listener);
  }

  /**
   * Returns this decoder with a listener, which the searching thread calls as each level starts and
   * ends, and every few thousand rows between.
   */
  public ListDecoder withProgress(Consumer<SearchProgress> listener) {
    return new ListDecoder(code, walks, budget, listener);
  }

  /**
   * Returns all the codewords that are closest to a word; a complete list is never empty.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  public ListResult closest(List<Element> received) {
    return searchClosest(received).collect();
  }

  /** As {@link #closest}. */
  @Override
  public ListResult decode(List<Element> received) {
    return closest(received);
  }

  /**
   * Returns all the codewords whose distance from a word is at most the given radius.
   *
   * @throws IllegalArgumentException also if the radius is negative
   */
  public ListResult within(List<Element> received, int radius) {
    return searchWithin(received, radius).collect();
  }

  /** As {@link #closest}, but finds the codewords only as they are consumed. */
  public ListSearch searchClosest(List<Element> received) {
    return ListSearch.closest(levels(received), budget, listener);
  }

  /** As {@link #within}, but finds the codewords only as they are consumed. */
  public ListSearch searchWithin(List<Element> received, int radius) {
    if (radius < 0) {
      throw new IllegalArgumentException("the radius must not be negative, but is " + radius);
    }
    return ListSearch.within(levels(received), Math.min(radius, code.n()), budget, listener);
  }

  private Levels levels(List<Element> received) {
    Checks.elements("the word", received, code.n(), code.field());
    return new Levels(code, List.copyOf(received), walks);
  }
}
