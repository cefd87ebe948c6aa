package org.gabidulin.codes.twisted;

import static org.gabidulin.codes.BruteForce.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.BruteForce;
import org.gabidulin.codes.gabidulin.DecodeResult.Decoded;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwistedCodeTest {
  private final SplittableRandom random = new SplittableRandom(3);

  @ParameterizedTest
  @CsvSource({
    "3,3,3,1,1", "3,3,3,1,2", "3,4,4,1,3", "3,4,3,1,1", "3,3,3,2,1", "3,5,5,1,2",
    "4,3,3,1,2", "4,4,3,1,1", "5,3,3,1,1", "8,3,3,1,1", "2,4,4,2,1", "2,5,5,1,2"
  })
  void agreesWithBruteForceForEveryTwistAndRank(int q, int m, int n, int k, int s) {
    GabidulinCode base = BruteForce.code(q, m, n, k, s, random);
    for (int twist = 0; twist < m; twist++) {
      TwistedCode code = twisted(base, twist);
      var book = BruteForce.codebook(base, code::encode);
      for (int trial = 0; trial < 3 * (n + 1); trial++) {
        List<Element> sent = code.encode(BruteForce.word(base.field(), k, random));
        List<Element> word = BruteForce.damage(base.field(), sent, trial % (n + 1), random);
        assertEquals(
            BruteForce.unique(BruteForce.distances(base.field(), book, word), base.radius()),
            code.decode(word),
            code::toString);
      }
    }
  }

  /** The degenerate quadratics are rare, so this tries every word. */
  @ParameterizedTest
  @CsvSource({"3,0", "3,1", "3,2", "4,1"})
  void decodesExactlyTheWordsInTheBallsOfRadiusOne(int q, int twist) {
    GabidulinCode base = BruteForce.code(q, 3, 3, 1, 1, random);
    FiniteField field = base.field();
    TwistedCode code = twisted(base, twist);
    Subfield subfield = Subfield.of(field);
    long decoded = 0;
    // The code is additive, and the words that begin with 0 hold one of each coset.
    for (List<Element> tail : BruteForce.tuples(BruteForce.elements(field), 2)) {
      List<Element> coset = List.of(field.zero(), tail.get(0), tail.get(1));
      var word = Matrices.add(field, coset, code.encode(List.of(field.random(random))));
      if (code.decode(word) instanceof Decoded<Element> found) {
        int rank = subfield.rank(Matrices.subtract(field, word, code.encode(found.message())));
        assertTrue(rank <= 1 && rank == found.errorRank());
        decoded++;
      }
    }
    assertEquals(1 + RankErrors.count(field, 3, 1).longValueExact(), decoded);
  }

  @ParameterizedTest
  @CsvSource({
    "3,20,20,10,7",
    "4,12,12,4,5",
    "65537,8,8,2,3",
    "256,6,6,2,1",
    "9,8,7,2,-1",
    "3,6,6,4,1"
  })
  void correctsTheFullRadiusOfLargerCodes(int q, int m, int n, int k, int s) {
    GabidulinCode base = BruteForce.code(q, m, n, k, s, random);
    for (int twist = -1; twist <= m; twist++) {
      TwistedCode code = twisted(base, twist == m ? Integer.MAX_VALUE : twist);
      List<Element> message = BruteForce.word(base.field(), k, random);
      var word = BruteForce.damage(base.field(), code.encode(message), base.radius(), random);
      assertEquals(new Decoded<>(message, base.radius()), code.decode(word));
    }
  }

  /** Only q = 2 gets η = 0, the plain code. */
  private TwistedCode twisted(GabidulinCode base, int twist) {
    FiniteField field = base.field();
    BigInteger mk = BigInteger.valueOf((long) field.degree() * base.k());
    Element forbidden = field.power(field.negate(field.one()), mk);
    Element eta =
        BruteForce.word(field, 64, random).stream()
            .filter(a -> !field.isZero(a) && !field.norm(a).equals(forbidden))
            .findFirst()
            .orElse(field.zero());
    return TwistedCode.of(base, eta, twist);
  }

  @Test
  void refusesWhatIsNoTwistedCode() {
    FiniteField field = FiniteField.of(3, 3);
    GabidulinCode base = GabidulinCode.of(field, 3, 1);
    assertRefused("forbidden norm", () -> TwistedCode.of(base, field.element(2), 0));
    assertRefused(
        "forbidden norm", () -> TwistedCode.of(GabidulinCode.of(field, 3, 2), field.one(), 0));
    assertRefused("k < n", () -> TwistedCode.of(GabidulinCode.of(field, 3, 3), field.one(), 0));
    assertRefused("systematic", () -> TwistedCode.of(base.withSystematic(true), field.one(), 0));
    FiniteField binary = FiniteField.of(2, 4);
    assertRefused("not an element", () -> TwistedCode.of(base, binary.one(), 0));
    assertRefused("q = 2", () -> TwistedCode.of(GabidulinCode.of(binary, 4, 2), binary.alpha(), 0));
  }
}
