package org.gabidulin.codes.subspace;

import static org.gabidulin.codes.BruteForce.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.BruteForce;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.DecodeResult.Decoded;
import org.gabidulin.codes.gabidulin.DecodeResult.Undecodable;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.list.Candidate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KkCodeTest {
  private final SplittableRandom random = new SplittableRandom(4);

  @Test
  void decodesOneLostAndOneForgedDimension() {
    FiniteField field = FiniteField.of(2, 4, 19);
    KkCode code = KkCode.of(GabidulinCode.of(field, 4, 1));
    var received = List.of(field.elements(1, 3), field.elements(2, 6), field.elements(4, 13));
    assertEquals(new Decoded<>(field.elements(3), 1), code.decode(received));
    assertEquals(new Undecodable<>(), code.decode(List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "2,4,4,1,1",
    "2,3,3,2,2",
    "2,5,3,1,2",
    "2,4,2,1,1",
    "3,3,3,1,1",
    "3,3,2,1,2",
    "4,2,2,1,1"
  })
  void agreesWithBruteForceOnAnySpanningSet(int q, int m, int n, int k, int s) {
    KkCode code = KkCode.of(BruteForce.code(q, m, n, k, s, random).withSystematic(s == 2));
    Spans spans = new Spans(code.base().field());
    var book = BruteForce.codebook(code.base(), code::encode);
    var outcomes = new HashSet<Class<?>>();
    for (int trial = 0; trial < 50; trial++) {
      List<List<Element>> received = damaged(code);
      int dimension = spans.dimension(received);
      var candidates = new ArrayList<Candidate>();
      book.forEach(
          (message, sent) -> candidates.add(new Candidate(message, spans.added(sent, received))));
      // lost + added = n − dimension + 2·added, which may be at most n − k.
      DecodeResult<Element> expected =
          BruteForce.unique(candidates, Math.floorDiv(dimension - k, 2));
      assertEquals(expected, code.decode(received));
      assertEquals(expected, code.decode(received, step -> {}));
      outcomes.add(expected.getClass());
    }
    assertEquals(2, outcomes.size());
  }

  /** Adds to the channel's damage a repeat, the zero pair, and pairs with any x. */
  private List<List<Element>> damaged(KkCode code) {
    GabidulinCode base = code.base();
    FiniteField field = base.field();
    List<Element> message = BruteForce.word(field, base.k(), random);
    int lost = random.nextInt(base.n());
    var received =
        new ArrayList<>(
            OperatorChannel.transmit(field, code.encode(message), lost, random.nextInt(2), random));
    received.add(received.get(0));
    received.add(field.elements(0, 0));
    ReferenceModel<Element> model = Models.of(base);
    for (Element x : BruteForce.word(field, random.nextInt(3), random)) {
      Element fitting = model.ring().evaluate(model.polynomial(message), x);
      received.add(List.of(x, random.nextBoolean() ? fitting : field.random(random)));
    }
    return received;
  }

  @ParameterizedTest
  @CsvSource({"2,32,16,6,5", "3,12,12,3,1", "256,6,6,2,1"})
  void correctsEverySplitOfTheRadius(int q, int m, int n, int k, int s) {
    KkCode code = KkCode.of(BruteForce.code(q, m, n, k, s, random));
    FiniteField field = code.base().field();
    for (int added = 0; added <= code.radius(); added++) {
      List<Element> message = BruteForce.word(field, k, random);
      var received =
          OperatorChannel.transmit(
              field, code.encode(message), code.radius() - added, added, random);
      assertEquals(new Decoded<>(message, added), code.decode(received));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,4,3", "3,3,3", "4,3,2", "9,2,2", "2147483647,3,2"})
  void theChannelLosesAndAddsExactlyWhatWasAsked(int q, int m, int n) {
    KkCode code = KkCode.of(BruteForce.code(q, m, n, 1, 1, random));
    FiniteField field = code.base().field();
    Spans spans = new Spans(field);
    List<List<Element>> sent = code.encode(BruteForce.word(field, 1, random));
    for (int lost = 0; lost <= n; lost++) {
      for (int added = 0; added <= m; added++) {
        var received = OperatorChannel.transmit(field, sent, lost, added, random);
        assertEquals(n - lost + added, received.size());
        assertEquals(added, spans.added(sent, received));
        assertEquals(lost, spans.added(received, sent));
        assertEquals(lost + added, Subspaces.distance(field, sent, received));
        var xs = Subspaces.join(sent, received).stream().map(pair -> pair.get(0)).toList();
        assertEquals(n, Subfield.of(field).rank(xs));
      }
    }
    assertRefused("lost must be", () -> OperatorChannel.transmit(field, sent, n + 1, 0, random));
    assertRefused("added must be", () -> OperatorChannel.transmit(field, sent, 0, m + 1, random));
  }

  @Test
  void refusesWhatIsNoPair() {
    FiniteField field = FiniteField.of(2, 4);
    KkCode code = KkCode.of(GabidulinCode.of(field, 4, 1));
    assertRefused(
        "vector 2 has 1", () -> code.decode(List.of(field.elements(1, 2), field.elements(1))));
    assertRefused(
        "not an element", () -> code.decode(List.of(FiniteField.of(2, 5).elements(1, 16))));
    var wide = List.of(Collections.nCopies(34, field.one()));
    assertRefused("at most 33", () -> Subspaces.dimension(field, wide));
  }
}
