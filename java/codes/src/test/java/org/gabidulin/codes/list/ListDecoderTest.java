package org.gabidulin.codes.list;

import static org.gabidulin.codes.BruteForce.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.BruteForce;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Logarithms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListDecoderTest {
  private final SplittableRandom random = new SplittableRandom(6);

  private static List<Candidate> complete(ListResult result) {
    return assertInstanceOf(ListResult.Complete.class, result).candidates();
  }

  @Test
  void findsThePapersSevenClosestCodewords() {
    FiniteField field = FiniteField.of(2, 3, 11);
    ListDecoder decoder = ListDecoder.of(GabidulinCode.of(field, 3, 2));
    long[][] messages = {{0, 6}, {1, 2}, {2, 1}, {3, 4}, {4, 7}, {5, 5}, {6, 3}};
    assertEquals(
        Stream.of(messages).map(u -> new Candidate(field.elements(u), 1)).toList(),
        complete(decoder.closest(field.elements(3, 0, 2))));
    assertEquals(42, complete(decoder.within(field.elements(3, 0, 2), 2)).size());
  }

  @Test
  void searchesOnWhenTheLesserRowLeavesARemainder() {
    FiniteField field = FiniteField.of(2, 4, 19);
    var closest =
        complete(ListDecoder.of(GabidulinCode.of(field, 4, 2)).closest(field.elements(0, 0, 1, 3)));
    assertEquals(Collections.nCopies(35, 2), closest.stream().map(Candidate::distance).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,1,1,1",
    "2,2,2,2,1",
    "2,3,3,1,2",
    "2,3,3,2,1",
    "2,4,4,1,3",
    "2,4,4,2,1",
    "2,5,4,2,2",
    "2,6,6,1,5",
    "3,1,1,1,1",
    "3,2,2,1,1",
    "3,3,3,2,2",
    "3,4,4,1,1",
    "4,3,3,1,2",
    "5,3,3,1,1",
    "9,2,2,1,1"
  })
  void agreesWithBruteForceAtEveryRankAndRadius(int q, int m, int n, int k, int s) {
    GabidulinCode code = BruteForce.code(q, m, n, k, s, random).withSystematic(s == 2);
    ListDecoder decoder = ListDecoder.of(code).withBudget(40_000);
    var book = BruteForce.codebook(code, code::encode);
    for (int trial = 0; trial < 3 * (n + 1); trial++) {
      List<Element> word = damaged(code, trial % (n + 1));
      List<Candidate> all = BruteForce.distances(code.field(), book, word);
      int distance = all.stream().mapToInt(Candidate::distance).min().orElseThrow();
      check(all, distance, distance, decoder.closest(word));
      for (int radius = 0; radius <= n + 1; radius++) {
        check(all, distance, radius, decoder.within(word, radius));
      }
    }
  }

  private static void check(List<Candidate> all, int distance, int radius, ListResult result) {
    if (result instanceof ListResult.OverBudget over) {
      assertTrue(over.distanceAtLeast() <= distance && over.rows().longValueExact() > 40_000);
    } else {
      assertEquals(all.stream().filter(c -> c.distance() <= radius).toList(), complete(result));
    }
  }

  private List<Element> damaged(GabidulinCode code, int rank) {
    List<Element> message = BruteForce.word(code.field(), code.k(), random);
    return BruteForce.damage(code.field(), code.encode(message), rank, random);
  }

  @ParameterizedTest
  @CsvSource({"2,8,3,2,3", "2,4,4,2,1", "3,5,2,3,2", "4,3,1,1,2", "7,2,2,1,1"})
  void tablesDivideAsTheReferenceDoes(int q, int m, int k, int t, int s) {
    FiniteField field = FiniteField.of(q, m);
    SkewRing<Element> ring = SkewRing.of(field, s);
    var tables = new Logarithms(field, ring.s());
    for (int trial = 0; trial < 200; trial++) {
      var d = new ArrayList<>(BruteForce.word(field, t, random));
      d.add(field.one());
      var product =
          ring.compose(ring.polynomial(d), ring.polynomial(BruteForce.word(field, k, random)));
      var start = List.of(ring.negate(product), ring.polynomial(d));
      var step =
          List.of(
              ring.polynomial(BruteForce.word(field, trial % (k + t + 1), random)),
              ring.polynomial(BruteForce.word(field, trial % (t + 1), random)));
      Walk plain = new PlainWalk(ring, start, List.of(step));
      var expected = new ArrayList<SkewPolynomial<Element>>();
      for (int i = 0; i < field.characteristic(); i++) {
        expected.addAll(plain.quotients());
        plain.add(0);
      }
      assertEquals(expected, new TableWalk(tables, ring, k, t, start, List.of(step)).quotients());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2,5,1,1,2",
    "2,21,2,4,2",
    "4,11,3,2,3",
    "3,3,1,2,1",
    "3,13,2,5,1",
    "9,7,1,3,3",
    "1021,6,1,3,2"
  })
  void lanesFindTheQuotientsThatPlainDivisionFinds(long q, int m, int s, int k, int t) {
    FiniteField field = FiniteField.of(q, m);
    SkewRing<Element> ring = SkewRing.of(field, s);
    var walks = new Walks(GabidulinCode.of(field, m, k).withS(s));
    for (int trial = 0; trial < 4; trial++) {
      SkewPolynomial<Element> f = ring.polynomial(BruteForce.word(field, k, random));
      SkewPolynomial<Element> d = ring.polynomial(BruteForce.word(field, t + 1, random));
      List<SkewPolynomial<Element>> step =
          List.of(
              ring.polynomial(BruteForce.word(field, k + t, random)),
              ring.polynomial(BruteForce.word(field, t + 1, random)));
      // The last lane holds the row whose quotient is f.
      var start = PlainWalk.sum(ring, List.of(ring.negate(ring.compose(d, f)), d), step);
      Walk plain = new PlainWalk(ring, start, List.of(step));
      var expected = new ArrayList<SkewPolynomial<Element>>();
      for (int i = 0; i < field.characteristic(); i++) {
        expected.addAll(plain.quotients());
        plain.add(0);
      }
      assertTrue(expected.contains(f) || field.isZero(ring.coefficient(d, 0)));
      assertEquals(expected, walks.inLanes(t, start, List.of(step)).quotients());
    }
  }

  @ParameterizedTest
  @CsvSource({"2,17", "3,11", "41,4"})
  void aWholeLevelPastTheTablesHoldsTheMessage(long q, int m) {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(q, m), 4, 1);
    List<Element> message = code.randomMessage(random);
    List<Element> word = code.damage(code.encode(message), 2, random);
    var found = ListDecoder.of(code).withBudget(1 << 22).searchClosest(word).stream().toList();
    assertEquals(1, found.stream().filter(new Candidate(message, 2)::equals).count());
  }

  @Test
  void streamsFromAFieldTooLargeForTablesWithoutFinishingTheLevel() {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(2, 40), 40, 39);
    List<Element> word = damaged(code, 1);
    var found =
        ListDecoder.of(code).withBudget(1L << 40).searchClosest(word).stream().limit(5).toList();
    assertEquals(5, Set.copyOf(found).size());
    for (Candidate candidate : found) {
      var error = Matrices.subtract(code.field(), word, code.encode(candidate.message()));
      assertEquals(1, Subfield.of(code.field()).rank(error));
    }
  }

  @Test
  void refusesALevelPastTheBudgetBeforeTryingARow() {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(2, 16), 16, 8);
    var reports = new ArrayList<SearchProgress>();
    ListDecoder decoder = ListDecoder.of(code).withProgress(reports::add);
    assertEquals(
        new ListResult.OverBudget(5, BigInteger.ONE.shiftLeft(32)),
        decoder.closest(damaged(code, 5)));
    List<Element> near = damaged(code, 4);
    assertEquals(4, complete(decoder.withBudget(0).closest(near)).get(0).distance());
    ListSearch search = decoder.searchWithin(near, 6);
    assertEquals(0, search.stream().count());
    var rows = BigInteger.ONE.shiftLeft(32).add(BigInteger.ONE.shiftLeft(64));
    assertEquals(Optional.of(new ListResult.OverBudget(4, rows)), search.overBudget());
    assertEquals(List.of(), reports);
  }

  @Test
  void countsTheRowsOfAnEmptyLevelAgainstTheBudget() {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(2, 5), 4, 1);
    ListDecoder decoder = ListDecoder.of(code);
    // Level 2 has 32 rows, and level 3 has 32³ = 32,768.
    var afterTwoLevels = new ListResult.OverBudget(3, BigInteger.valueOf(32_800));
    List<Element> word =
        Stream.generate(() -> damaged(code, 4))
            .limit(1000)
            .filter(w -> decoder.withBudget(32_799).closest(w).equals(afterTwoLevels))
            .findFirst()
            .orElseThrow();
    assertEquals(
        new ListResult.OverBudget(2, BigInteger.valueOf(32)), decoder.withBudget(31).closest(word));
    assertEquals(3, complete(decoder.withBudget(32_800).closest(word)).get(0).distance());
  }

  @Test
  void reportsProgressFromTheFirstRowToTheLast() {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(2, 8), 8, 4);
    var reports = new ArrayList<SearchProgress>();
    complete(ListDecoder.of(code).withProgress(reports::add).within(damaged(code, 2), 3));
    assertEquals(
        IntStream.rangeClosed(0, 16)
            .mapToObj(i -> new SearchProgress(3, 4096L * i, 65536))
            .toList(),
        reports);
  }

  @Test
  void stopsWhenItsThreadIsInterrupted() {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(2, 16), 16, 8);
    ListDecoder decoder =
        ListDecoder.of(code)
            .withBudget(Long.MAX_VALUE)
            .withProgress(
                progress -> {
                  assertTrue(progress.tried() <= 8192);
                  if (progress.tried() == 8192) {
                    Thread.currentThread().interrupt();
                  }
                });
    assertThrows(CancellationException.class, () -> decoder.closest(damaged(code, 5)));
    assertTrue(Thread.interrupted());
  }

  @Test
  void refusesToHoldAListThatWouldFillTheHeap() {
    // This word has 2^18 − 1 closest codewords, of 17 entries each.
    GabidulinCode code = GabidulinCode.of(FiniteField.of(2, 18), 18, 17);
    assertEquals(
        new ListResult.TooLong(1, 123_361), ListDecoder.of(code).closest(damaged(code, 1)));
  }

  @Test
  void refusesNegativeLimitsAndWordsOfAnotherLength() {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(2, 4), 4, 2);
    ListDecoder decoder = ListDecoder.of(code);
    assertRefused("budget", () -> decoder.withBudget(-1));
    assertRefused("radius", () -> decoder.within(code.points(), -1));
    assertRefused("has 1 entries", () -> decoder.closest(code.field().elements(1)));
  }
}
