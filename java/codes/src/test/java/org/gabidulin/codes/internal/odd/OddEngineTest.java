package org.gabidulin.codes.internal.odd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OddEngineTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** The fields lie on both sides of each change of method and of lane width. */
  @ParameterizedTest
  @CsvSource({
    "3,1",
    "3,5",
    "3,10",
    "3,11",
    "3,41",
    "3,161",
    "9,7",
    "13,56",
    "13,57",
    "37,6",
    "41,6",
    "251,2",
    "257,2",
    "251,8",
    "65521,1",
    "65537,1",
    "16381,2",
    "16411,2",
    "65537,15",
    "134217689,9",
    "134217757,9",
    "2147483647,1",
    "2147483647,8"
  })
  void theArithmeticIsTheFields(long q, int m) {
    FiniteField field = FiniteField.of(q, m);
    Arithmetic arithmetic = Arithmetic.of(field, -1).get();
    Element largest = field.element(field.order().subtract(BigInteger.ONE));
    var samples = new ArrayList<>(List.of(field.zero(), field.one(), largest));
    random.ints(6).forEach(unused -> samples.add(field.random(random)));
    long[] result = arithmetic.zero();
    ByteBuffer packed = ByteBuffer.allocate(field.elementBytes());
    for (Element a : samples) {
      long[] x = arithmetic.from(a);
      field.pack(a, packed, 0);
      arithmetic.read(packed, 0, result);
      assertEquals(a, arithmetic.element(result));
      arithmetic.negate(x, result);
      assertEquals(field.negate(a), arithmetic.element(result));
      arithmetic.sigma(x, result);
      assertEquals(field.frobenius(a, -1), arithmetic.element(result));
      arithmetic.frobenius(x, m / 2, result);
      assertEquals(field.frobenius(a, m / 2), arithmetic.element(result));
      if (!arithmetic.isZero(x)) {
        arithmetic.invert(x, result);
        assertEquals(field.one(), field.multiply(a, arithmetic.element(result)));
      }
      for (Element b : samples) {
        arithmetic.add(x, arithmetic.from(b), result);
        assertEquals(field.add(a, b), arithmetic.element(result));
        arithmetic.multiply(x, arithmetic.from(b), result);
        assertEquals(field.multiply(a, b), arithmetic.element(result));
      }
    }
    // The largest digits fill the lanes soonest.
    Element sum = field.zero();
    Element square = field.multiply(largest, largest);
    for (int i = 0; i < 1000; i++) {
      arithmetic.addProduct(arithmetic.from(largest), arithmetic.from(largest));
      sum = field.add(sum, square);
    }
    arithmetic.takeSum(result);
    assertEquals(sum, arithmetic.element(result));
  }

  @ParameterizedTest
  @CsvSource({
    "3,1,1,1,1",
    "3,4,4,4,1",
    "3,4,3,2,3",
    "3,5,5,1,2",
    "3,6,5,1,1",
    "3,8,8,4,1",
    "9,5,5,2,2",
    "5,7,6,2,-1",
    "3,13,11,3,5",
    "27,5,4,1,1",
    "251,8,8,4,3",
    "3,43,9,2,1",
    "65537,6,6,1,1",
    "2147483647,5,5,1,2"
  })
  void wordsOfEveryRankDecodeAsOnTheReferenceModel(long q, int m, int n, int k, int s) {
    FiniteField field = FiniteField.of(q, m);
    GabidulinCode plain =
        GabidulinCode.of(field, RankErrors.random(field, n, n, random), k).withS(s);
    for (GabidulinCode code : List.of(plain, plain.withSystematic(true))) {
      var words = new ArrayList<List<Element>>();
      for (int i = 0; i < 8 * (n + 1); i++) {
        List<Element> message = code.randomMessage(random);
        assertEquals(Models.of(code).encode(message), code.encode(message));
        words.add(code.damage(code.encode(message), i % (n + 1), random));
      }
      assertAgreement(code, words);
      assertEquals(code.decode(words.get(1), step -> {}), code.decode(words.get(1)));
    }
  }

  @ParameterizedTest
  @CsvSource({"3,3,1", "4,4,1", "4,4,2", "5,5,1", "5,4,2", "6,6,2"})
  void noiseOfSmallFieldsIsMiscorrectedAsOnTheReferenceModel(int m, int n, int k) {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(3, m), n, k);
    var words = new ArrayList<List<Element>>();
    for (int i = 0; i < 3000; i++) {
      // Few values make zero discrepancies common.
      words.add(
          code.field()
              .elements(random.longs(n, 0, i % 2 == 0 ? 9 : (long) Math.pow(3, m)).toArray()));
    }
    assertAgreement(code, words);
  }

  @ParameterizedTest
  @CsvSource({"3,6,1", "9,7,2", "251,6,5"})
  void theOtherFamiliesStepsAreTheReferenceModels(long q, int m, int s) {
    FiniteField field = FiniteField.of(q, m);
    GabidulinCode code = GabidulinCode.of(field, m, 2).withS(s);
    SkewRing<Element> ring = SkewRing.of(field, s);
    var fast = new FastRing(field, s);
    for (int rank = 0; rank <= m; rank++) {
      List<Element> word = code.damage(code.encode(code.randomMessage(random)), rank, random);
      List<List<Element>> pairs = UniqueDecoding.pairs(code.points(), word);
      List<Row<Element>> rows = Interpolation.rows(ring, List.of(0, 1), pairs);
      assertEquals(rows, fast.rows(List.of(0, 1), pairs));
      List<Element> values = List.of(field.random(random));
      List<List<Element>> locations = List.of(Collections.nCopies(m, field.one()));
      assertEquals(
          UniqueDecoding.solve(Models.of(code), word, Set.of(2), values, locations, step -> {}),
          fast.solve(code.points(), 2, word, List.of(2), values, locations));
      List<SkewPolynomial<Element>> row = rows.get(1).polynomials();
      assertEquals(UniqueDecoding.divide(ring, row), fast.divide(row));
    }
  }

  @Test
  void anEntryJustOutsideTheFieldIsRefused() {
    GabidulinCode code = GabidulinCode.of(FiniteField.of(3, 6), 2, 1);
    ByteBuffer words = ByteBuffer.wrap(new byte[] {(byte) 728, 728 >> 8, (byte) 729, 729 >> 8});
    try (var decoder = BatchDecoder.open(code)) {
      assertEquals(Engine.JAVA, decoder.engine(1));
      var refusal =
          assertThrows(
              IllegalArgumentException.class,
              () -> decoder.decode(words, ByteBuffer.allocate(2), ByteBuffer.allocate(1)));
      assertTrue(refusal.getMessage().contains("entry 1: 729"), refusal.getMessage());
    }
  }

  private static void assertAgreement(GabidulinCode code, List<List<Element>> words) {
    assertEquals(decode(code, words, Engine.REFERENCE), decode(code, words, Engine.JAVA));
  }

  private static List<ByteBuffer> decode(
      GabidulinCode code, List<List<Element>> words, Engine engine) {
    try (var decoder = BatchDecoder.open(code, BatchOptions.defaults().withEngine(engine))) {
      ByteBuffer messages =
          ByteBuffer.allocate(3 + words.size() * decoder.messageBytes()).position(3);
      ByteBuffer ranks = ByteBuffer.allocate(1 + words.size()).position(1);
      decoder.decode(Packing.pack(code.field(), words), messages, ranks);
      return List.of(messages, ranks);
    }
  }
}
