package org.gabidulin.sim.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.reference.UniqueDecoding;

/**
 * Adds an error of which the receiver is told a part.
 *
 * @param missing how many positions go missing, at random
 * @param knownValues how many independent values of the error the receiver is told
 * @param knownLocations how many independent locations it is told, beside the missing positions
 */
public record ErasureChannel(int missing, int knownValues, int knownLocations) {
  /**
   * What the receiver gets.
   *
   * @param word the damaged word, with zeros at the missing positions
   * @param erasures what it is told
   */
  public record Received(List<Element> word, Erasures<Element> erasures) {}

  /**
   * Requires that words of n entries have room for the erasures, and for a rank beside them.
   *
   * @throws IllegalArgumentException if they have not
   */
  public void check(FiniteField field, int n, int rank) {
    if (rank < 0 || missing < 0 || knownValues < 0 || knownLocations < 0) {
      throw new IllegalArgumentException(
          "neither the rank nor a number of erasures may be negative");
    }
    if ((long) rank + missing + knownLocations > n) {
      throw new IllegalArgumentException(
          "the rank, the erasures and the known locations must add up to at most n = " + n);
    }
    if ((long) rank + knownValues > field.degree()) {
      throw new IllegalArgumentException(
          "the rank and the known values must add up to at most m = " + field.degree());
    }
  }

  /** Damages a word. What the erasures leave unexplained has exactly the given rank. */
  public Received transmit(
      FiniteField field, List<Element> word, int rank, SplittableRandom random) {
    int n = word.size();
    check(field, n, rank);
    List<Integer> lost = positions(n, random);
    Subfield subfield = Subfield.of(field);
    Supplier<List<Element>> row =
        () -> Stream.generate(() -> subfield.random(random)).limit(n).toList();
    // The error is Σ a_j·b_j: first the known locations, then the unknown part, then the known
    // values.
    List<List<Element>> independent;
    do {
      independent = Stream.generate(row).limit((long) knownLocations + rank).toList();
    } while (!areIndependent(field, independent, lost));
    List<List<Element>> locations =
        Stream.concat(independent.stream(), Stream.generate(row).limit(knownValues)).toList();
    var values =
        new ArrayList<>(Stream.generate(() -> field.random(random)).limit(knownLocations).toList());
    values.addAll(RankErrors.random(field, rank + knownValues, rank + knownValues, random));
    var received = new ArrayList<Element>();
    for (int i = 0; i < n; i++) {
      int column = i;
      Element error =
          Matrices.dot(field, locations.stream().map(b -> b.get(column)).toList(), values);
      received.add(lost.contains(i) ? field.zero() : field.add(word.get(i), error));
    }
    return new Received(
        received,
        new Erasures<>(
            lost,
            values.subList(knownLocations + rank, values.size()),
            locations.subList(0, knownLocations)));
  }

  private List<Integer> positions(int n, SplittableRandom random) {
    return random.ints(0, n).distinct().limit(missing).sorted().boxed().toList();
  }

  private static boolean areIndependent(
      FiniteField field, List<List<Element>> rows, List<Integer> lost) {
    List<List<Element>> left = rows.stream().map(row -> UniqueDecoding.without(lost, row)).toList();
    return Matrices.echelon(field, left).size() == rows.size();
  }
}
