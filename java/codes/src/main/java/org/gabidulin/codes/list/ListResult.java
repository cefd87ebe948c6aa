package org.gabidulin.codes.list;

import java.math.BigInteger;
import java.util.List;

/** A whole list, or the reason why there is none. */
public sealed interface ListResult {
  /**
   * Every codeword that was asked for.
   *
   * @param candidates in ascending order of message, comparing entry 0 first
   */
  record Complete(List<Candidate> candidates) implements ListResult {
    /** Copies the list. */
    public Complete {
      candidates = List.copyOf(candidates);
    }
  }

  /**
   * The search would try more rows than its budget allows.
   *
   * @param distanceAtLeast no codeword is nearer than this
   * @param rows the budget that the search needs: for a radius, to finish; for the closest
   *     codewords, to finish the level {@code distanceAtLeast}
   */
  record OverBudget(int distanceAtLeast, BigInteger rows) implements ListResult {}

  /**
   * The list is too long to hold and sort. A {@link ListSearch} streams it instead.
   *
   * @param distance the distance of the closest codewords
   * @param limit the most messages that a list of this code holds
   */
  record TooLong(int distance, int limit) implements ListResult {}
}
