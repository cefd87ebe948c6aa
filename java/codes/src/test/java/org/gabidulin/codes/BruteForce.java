package org.gabidulin.codes;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.list.Candidate;
import org.junit.jupiter.api.function.Executable;

/** The oracle that tries every message, and the random input that it is compared on. */
public final class BruteForce {
  private BruteForce() {}

  /** Returns a code with random points. */
  public static GabidulinCode code(int q, int m, int n, int k, int s, RandomGenerator random) {
    FiniteField field = FiniteField.of(q, m);
    return GabidulinCode.of(field, RankErrors.random(field, n, n, random), k).withS(s);
  }

  /** Returns a small field's elements in ascending order. */
  public static List<Element> elements(FiniteField field) {
    return field.elements(LongStream.range(0, field.order().longValueExact()).toArray());
  }

  /** Returns all the lists of a length over an alphabet, in the alphabet's order. */
  public static List<List<Element>> tuples(List<Element> alphabet, int length) {
    var tuples = new ArrayList<List<Element>>();
    if (length == 0) {
      tuples.add(List.of());
      return tuples;
    }
    for (List<Element> head : tuples(alphabet, length - 1)) {
      alphabet.forEach(last -> tuples.add(Stream.concat(head.stream(), Stream.of(last)).toList()));
    }
    return tuples;
  }

  /** Returns every message's codeword, in ascending order of message. */
  public static <C> Map<List<Element>, C> codebook(
      GabidulinCode code, Function<List<Element>, C> encoder) {
    var book = new LinkedHashMap<List<Element>, C>();
    tuples(elements(code.field()), code.k()).forEach(u -> book.put(u, encoder.apply(u)));
    return book;
  }

  /** Returns every message with its codeword's distance from a word. */
  public static List<Candidate> distances(
      FiniteField field, Map<List<Element>, List<Element>> book, List<Element> word) {
    Subfield subfield = Subfield.of(field);
    return book.entrySet().stream()
        .map(
            e ->
                new Candidate(
                    e.getKey(), subfield.rank(Matrices.subtract(field, word, e.getValue()))))
        .toList();
  }

  /** Returns what a decoder must answer when at most one candidate may lie within its radius. */
  public static DecodeResult<Element> unique(List<Candidate> candidates, int radius) {
    List<Candidate> near = candidates.stream().filter(c -> c.distance() <= radius).toList();
    assertTrue(near.size() <= 1, () -> "the radius is too large: " + near);
    return near.isEmpty()
        ? new DecodeResult.Undecodable<>()
        : new DecodeResult.Decoded<>(near.get(0).message(), near.get(0).distance());
  }

  /** Returns random elements. */
  public static List<Element> word(FiniteField field, int length, RandomGenerator random) {
    return Stream.generate(() -> field.random(random)).limit(length).toList();
  }

  /** Adds an error of exactly the given rank. */
  public static List<Element> damage(
      FiniteField field, List<Element> word, int rank, RandomGenerator random) {
    return Matrices.add(field, word, RankErrors.random(field, word.size(), rank, random));
  }

  /** Asserts that a call is refused with a message that names the cause. */
  public static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
