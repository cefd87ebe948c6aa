package org.gabidulin.codes.subspace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.linear.span.Span;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.Draws;

/**
 * What a network that mixes its packets does to a subspace: it loses some dimensions, adds others,
 * and delivers an arbitrary basis.
 */
public final class OperatorChannel {
  private final FiniteField field;
  private final Subfield subfield;
  private final Draws draws;
  private final int width;

  private OperatorChannel(FiniteField field, RandomGenerator random, int width) {
    this.field = field;
    this.subfield = Subfield.of(field);
    this.draws = new Draws(random);
    this.width = width;
  }

  /**
   * Returns a random basis of a random subspace at distance exactly {@code lost + added} from the
   * span of {@code sent}. Every first entry stays in the span of the first entries sent.
   *
   * @param sent a KK or MV codeword, or any other vectors of equal length
   * @throws IllegalArgumentException if there are not that many dimensions to lose or to add
   */
  public static List<List<Element>> transmit(
      FiniteField field, List<List<Element>> sent, int lost, int added, RandomGenerator random) {
    if (sent.isEmpty() || sent.get(0).isEmpty()) {
      throw new IllegalArgumentException("there is nothing to send");
    }
    var channel = new OperatorChannel(field, random, sent.get(0).size());
    return channel.transmit(Subspaces.basis(field, sent), lost, added);
  }

  private List<List<Element>> transmit(List<List<Element>> sent, int lost, int added) {
    int ambient =
        subfield.rank(sent.stream().map(vector -> vector.get(0)).toList())
            + (width - 1) * field.degree();
    Checks.dimensions("lost", lost, sent.size());
    Checks.dimensions("added", added, ambient - sent.size());
    List<List<Element>> kept =
        draw(sent.size() - lost, List.of(), random -> combination(sent, random));
    List<List<Element>> all =
        Subspaces.join(kept, draw(added, sent, random -> forgery(sent, random)));
    return draw(all.size(), List.of(), random -> combination(all, random));
  }

  /** Draws vectors until {@code count} of them are independent of each other and of a basis. */
  private List<List<Element>> draw(
      int count, List<List<Element>> basis, Function<RandomGenerator, List<Element>> source) {
    Span span = Subspaces.span(field, basis);
    return Stream.generate(() -> draws.until(source, span::add)).limit(count).toList();
  }

  private List<Element> combination(List<List<Element>> vectors, RandomGenerator random) {
    var sum = new ArrayList<>(Collections.nCopies(width, field.zero()));
    for (List<Element> vector : vectors) {
      Element scalar = subfield.random(random);
      for (int i = 0; i < width; i++) {
        sum.set(i, field.add(sum.get(i), field.multiply(scalar, vector.get(i))));
      }
    }
    return sum;
  }

  private List<Element> forgery(List<List<Element>> sent, RandomGenerator random) {
    List<Element> vector = combination(sent, random);
    for (int i = 1; i < width; i++) {
      vector.set(i, field.random(random));
    }
    return vector;
  }
}
