package org.gabidulin.codes.erasure;

import java.util.List;

/**
 * What a receiver knows of an error Σ a_j·b_j, where each value a_j is an element and each location
 * b_j is a row over the subfield. Repeated or dependent entries do no harm.
 *
 * @param <E> the type of the field's elements
 * @param missing the positions, from 0, whose entries were lost; the word may hold any element
 *     there
 * @param knownValues some of the a_j
 * @param knownLocations some of the b_j, each n elements of the subfield
 */
public record Erasures<E>(
    List<Integer> missing, List<E> knownValues, List<List<E>> knownLocations) {
  /** Copies the lists. */
  public Erasures {
    missing = List.copyOf(missing);
    knownValues = List.copyOf(knownValues);
    knownLocations = knownLocations.stream().<List<E>>map(List::copyOf).toList();
  }

  /** Returns the knowledge that some positions, counted from 0, were lost. */
  public static <E> Erasures<E> at(Integer... missing) {
    return new Erasures<>(List.of(missing), List.of(), List.of());
  }
}
