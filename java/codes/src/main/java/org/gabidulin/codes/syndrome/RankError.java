package org.gabidulin.codes.syndrome;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/**
 * An error that decoding found.
 *
 * @param entries the received word less its codeword
 * @param support the basis of the entries' span that {@link Support#of} gives
 */
public record RankError(List<Element> entries, List<Element> support) {
  /** Copies the lists. */
  public RankError {
    entries = List.copyOf(entries);
    support = List.copyOf(support);
  }

  /** Returns the error with the given entries. */
  public static RankError of(FiniteField field, List<Element> entries) {
    return new RankError(entries, Support.of(field, entries));
  }

  /** Returns the error's rank. */
  public int rank() {
    return support.size();
  }
}
