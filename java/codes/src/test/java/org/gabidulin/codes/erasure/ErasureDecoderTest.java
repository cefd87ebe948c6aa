package org.gabidulin.codes.erasure;

import static org.gabidulin.codes.BruteForce.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.BruteForce;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.DecodeResult.Decoded;
import org.gabidulin.codes.gabidulin.DecodeResult.Undecodable;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.list.Candidate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErasureDecoderTest {
  private final SplittableRandom random = new SplittableRandom(2);

  @ParameterizedTest
  @CsvSource({"2,4,4,1,1", "2,4,4,2,3", "2,6,6,1,5", "2,6,5,1,1", "3,4,4,1,3", "4,3,3,1,2"})
  void agreesWithBruteForceWithinAndBeyondTheBound(int q, int m, int n, int k, int s) {
    GabidulinCode code = BruteForce.code(q, m, n, k, s, random);
    var book = BruteForce.codebook(code, code::encode);
    var outcomes = new HashSet<Class<?>>();
    for (int trial = 0; trial < 80; trial++) {
      Erasures<Element> erasures =
          erasures(code, random.nextInt(2), random.nextInt(3), random.nextInt(3));
      List<Element> word =
          damage(code, BruteForce.word(code.field(), k, random), erasures, trial % 3);
      DecodeResult<Element> expected = bruteForce(code, book, word, erasures);
      assertEquals(expected, ErasureDecoder.of(code).decode(word, erasures));
      outcomes.add(expected.getClass());
    }
    assertEquals(2, outcomes.size());
  }

  /** The rest of an error: restrict it to the locations' kernel, and rank it modulo the values. */
  private static DecodeResult<Element> bruteForce(
      GabidulinCode code,
      Map<List<Element>, List<Element>> book,
      List<Element> word,
      Erasures<Element> erasures) {
    FiniteField field = code.field();
    Subfield subfield = Subfield.of(field);
    var locations = new ArrayList<>(erasures.knownLocations());
    for (int position : erasures.missing()) {
      locations.add(
          field.elements(
              IntStream.range(0, code.n()).mapToLong(i -> i == position ? 1 : 0).toArray()));
    }
    List<List<Element>> kernel = Matrices.kernel(field, locations, code.n());
    int rho = subfield.rank(erasures.knownValues());
    var candidates = new ArrayList<Candidate>();
    book.forEach(
        (message, codeword) -> {
          var rest =
              new ArrayList<>(
                  Matrices.apply(field, kernel, Matrices.subtract(field, word, codeword)));
          rest.addAll(erasures.knownValues());
          candidates.add(new Candidate(message, subfield.rank(rest) - rho));
        });
    return BruteForce.unique(candidates, Math.floorDiv(kernel.size() - rho - code.k(), 2));
  }

  @ParameterizedTest
  @CsvSource({"2,32,16,6,5", "9,8,8,2,1"})
  void correctsEverySplitOfTheRedundancyOfASystematicCode(int q, int m, int n, int k, int s) {
    GabidulinCode code = BruteForce.code(q, m, n, k, s, random).withSystematic(true);
    for (int t = 0; 2 * t <= n - k; t++) {
      for (int rho = 0; 2 * t + rho <= n - k; rho++) {
        int gamma = n - k - 2 * t - rho;
        Erasures<Element> erasures = erasures(code, gamma / 2, rho, gamma - gamma / 2);
        List<Element> message = BruteForce.word(code.field(), k, random);
        var result = ErasureDecoder.of(code).decode(damage(code, message, erasures, t), erasures);
        assertEquals(message, assertInstanceOf(Decoded.class, result).message());
      }
    }
  }

  private Erasures<Element> erasures(GabidulinCode code, int missing, int values, int locations) {
    return new Erasures<>(
        random.ints(missing, 0, code.n()).boxed().toList(),
        BruteForce.word(code.field(), values, random),
        Stream.generate(() -> location(code)).limit(locations).toList());
  }

  private List<Element> location(GabidulinCode code) {
    Subfield subfield = Subfield.of(code.field());
    return Stream.generate(() -> subfield.random(random)).limit(code.n()).toList();
  }

  private List<Element> damage(
      GabidulinCode code, List<Element> message, Erasures<Element> erasures, int rank) {
    FiniteField field = code.field();
    var word = new ArrayList<>(BruteForce.damage(field, code.encode(message), rank, random));
    erasures.knownValues().forEach(value -> addTerm(field, word, value, location(code)));
    erasures.knownLocations().forEach(row -> addTerm(field, word, field.random(random), row));
    erasures.missing().forEach(position -> word.set(position, field.random(random)));
    return word;
  }

  private static void addTerm(
      FiniteField field, List<Element> word, Element value, List<Element> row) {
    for (int i = 0; i < word.size(); i++) {
      word.set(i, field.add(word.get(i), field.multiply(value, row.get(i))));
    }
  }

  @Test
  void fillsExactlyAsManyMissingPositionsAsTheRedundancy() {
    var code = GabidulinCode.of(FiniteField.of(2, 8), 8, 4);
    List<Element> message = code.field().elements(1, 2, 3, 4);
    var decoder = ErasureDecoder.of(SkewRing.of(code.field(), 1), code.points(), 4);
    List<Element> word = damage(code, message, Erasures.at(0, 2, 5, 7), 0);
    assertEquals(new Decoded<>(message, 0), decoder.decode(word, Erasures.at(0, 2, 5, 7, 7)));
    assertEquals(new Undecodable<>(), decoder.decode(word, Erasures.at(0, 1, 2, 5, 7)));
    assertEquals(new Undecodable<>(), decoder.decode(word, Erasures.at(0, 1, 2, 3, 4, 5, 6, 7)));
  }

  @Test
  void refusesErasuresThatDoNotFitTheCode() {
    FiniteField field = FiniteField.of(4, 2, 19);
    var decoder = ErasureDecoder.of(GabidulinCode.of(field, 2, 1));
    List<Element> word = field.elements(0, 0);
    assertRefused("from 0 to 1", () -> decoder.decode(word, Erasures.at(2)));
    assertRefused(
        "does not lie in GF(4)", () -> decoder.decode(word, located(field.elements(6, 2))));
    assertRefused("known location 1 has 1", () -> decoder.decode(word, located(field.elements(6))));
    var foreign = new Erasures<>(List.of(), FiniteField.of(3, 2).elements(1), List.of());
    assertRefused("the known values", () -> decoder.decode(word, foreign));
  }

  private static Erasures<Element> located(List<Element> row) {
    return new Erasures<>(List.of(), List.of(), List.of(row));
  }
}
