package org.gabidulin.codes.internal.rank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.codes.internal.Draws;
import org.jspecify.annotations.Nullable;

/**
 * Random errors Σ a_j·b_j of which a part is told: first the terms whose location is known, then
 * the unknown ones, then those whose value is known. A location is drawn as an element, and its
 * entries are the first n coordinates of that in the basis 1, α, α², … over GF(q).
 */
public final class ToldErrors {
  /** The positions that were lost, and the values and locations that are told. */
  public record Told(List<Integer> missing, List<Element> values, List<List<Element>> locations) {}

  private final FiniteField field;
  private final int n;
  private final int rank;
  private final int missing;
  private final int knownValues;
  private final int knownLocations;
  private final WordRanks metric;
  private final List<Element> powers;

  /** Null where q is prime, and coordinates are digits. */
  private final @Nullable Basis basis;

  /** Takes numbers for which a word of n ≤ m entries has room. */
  public ToldErrors(
      FiniteField field, int n, int rank, int missing, int knownValues, int knownLocations) {
    this.field = field;
    this.n = n;
    this.rank = rank;
    this.missing = missing;
    this.knownValues = knownValues;
    this.knownLocations = knownLocations;
    metric = new WordRanks(field);
    powers =
        Stream.iterate(field.one(), a -> field.multiply(a, field.alpha()))
            .limit(field.degree())
            .toList();
    basis = field.degree() == field.primeDegree() ? null : Basis.polynomial(field);
  }

  /** Adds an error to a word, and makes its lost entries zero. */
  public Told add(Element[] word, RandomGenerator random) {
    List<Integer> lost = positions(random);
    // Locations must be independent on the positions that are left.
    var ignored = new ArrayList<>(powers.subList(n, powers.size()));
    lost.forEach(position -> ignored.add(powers.get(position)));
    List<Element> locations = independent(knownLocations + rank, ignored, random);
    locations.addAll(elements(knownValues, random));
    List<Element> values = elements(knownLocations, random);
    values.addAll(independent(rank + knownValues, List.of(), random));
    var told = new ArrayList<List<Element>>();
    for (int j = 0; j < values.size(); j++) {
      Element[] location = entries(locations.get(j));
      addTerm(word, values.get(j), location);
      if (j < knownLocations) {
        told.add(List.of(location));
      }
    }
    lost.forEach(position -> word[position] = field.zero());
    return new Told(lost, values.subList(knownLocations + rank, values.size()), told);
  }

  private void addTerm(Element[] word, Element value, Element[] location) {
    for (int i = 0; i < n; i++) {
      if (!field.isZero(location[i])) {
        boolean one = location[i].equals(field.one());
        word[i] = field.add(word[i], one ? value : field.multiply(location[i], value));
      }
    }
  }

  private Element[] entries(Element location) {
    if (basis != null) {
      return basis.coordinates(location).subList(0, n).toArray(Element[]::new);
    }
    var entries = new Element[n];
    for (int i = 0; i < n; i++) {
      int digit = location.digit(i);
      entries[i] = digit == 0 ? field.zero() : digit == 1 ? field.one() : field.element(digit);
    }
    return entries;
  }

  /** Floyd's way to choose a subset. */
  private List<Integer> positions(RandomGenerator random) {
    var lost = new ArrayList<Integer>();
    for (int top = n - missing; top < n; top++) {
      int position = random.nextInt(top + 1);
      lost.add(lost.contains(position) ? top : position);
    }
    Collections.sort(lost);
    return lost;
  }

  private List<Element> independent(int count, List<Element> others, RandomGenerator random) {
    return new Draws(random)
        .until(
            source -> elements(count, source),
            drawn -> {
              var all = new ArrayList<>(others);
              all.addAll(drawn);
              return count == 0 || metric.rank(all) == all.size();
            });
  }

  private List<Element> elements(int count, RandomGenerator random) {
    var elements = new ArrayList<Element>();
    while (elements.size() < count) {
      elements.add(field.random(random));
    }
    return elements;
  }
}
