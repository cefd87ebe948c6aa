package org.gabidulin.codes.internal.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.codes.internal.PackedWords;
import org.jspecify.annotations.Nullable;

/** The errors of {@link ToldErrors} in any field. */
final class ModelToldErrors {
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

  ModelToldErrors(ToldErrors plan) {
    field = plan.field();
    n = plan.n();
    rank = plan.rank();
    missing = plan.missing();
    knownValues = plan.knownValues();
    knownLocations = plan.knownLocations();
    metric = new WordRanks(field);
    powers =
        Stream.iterate(field.one(), a -> field.multiply(a, field.alpha()))
            .limit(field.degree())
            .toList();
    basis = field.degree() == field.primeDegree() ? null : Basis.polynomial(field);
  }

  /** Damages word i, and writes what is told of it. */
  void add(ToldErrors.Batch batch, int i, RandomGenerator random) {
    Element[] word = PackedWords.item(field, batch.words(), i, n).toArray(Element[]::new);
    List<Integer> lost = positions(random);
    // Locations must be independent on the positions that are left.
    var ignored = new ArrayList<>(powers.subList(n, powers.size()));
    lost.forEach(position -> ignored.add(powers.get(position)));
    List<Element> locations = independent(knownLocations + rank, ignored, random);
    locations.addAll(metric.values(knownValues, random));
    List<Element> values = metric.values(knownLocations, random);
    values.addAll(independent(rank + knownValues, List.of(), random));
    for (int j = 0; j < values.size(); j++) {
      Element[] location = entries(locations.get(j));
      addTerm(word, values.get(j), location);
      if (j < knownLocations) {
        PackedWords.putItem(field, List.of(location), batch.locations(), i * knownLocations + j);
      }
    }
    lost.forEach(position -> word[position] = field.zero());
    byte[] mask = PackedWords.mask(lost, n);
    batch.masks().put(batch.masks().position() + i * batch.maskBytes(), mask, 0, batch.maskBytes());
    PackedWords.putItem(field, List.of(word), batch.received(), i);
    PackedWords.putItem(
        field, values.subList(knownLocations + rank, values.size()), batch.values(), i);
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
    return lost;
  }

  private List<Element> independent(int count, List<Element> others, RandomGenerator random) {
    return new Draws(random)
        .until(
            source -> metric.values(count, source),
            drawn -> {
              var all = new ArrayList<>(others);
              all.addAll(drawn);
              return count == 0 || metric.rank(all) == all.size();
            });
  }
}
