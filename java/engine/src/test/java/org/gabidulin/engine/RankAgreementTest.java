package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.BatchRanks;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every engine finds the reference model's ranks. */
class RankAgreementTest {
  /** A batch that goes round some words of every rank, and the model's answers. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Words(ByteBuffer packed, int[] ranks) {
    static Words of(FiniteField field, int n, int count) {
      var random = new SplittableRandom(n);
      int most = Math.min(n, field.degree());
      List<List<Element>> distinct =
          Stream.concat(
                  Stream.of(0, 1, most), random.ints(20, 0, most + 1).boxed().toList().stream())
              .map(rank -> RankErrors.random(field, n, rank, random))
              .toList();
      int[] ranks = distinct.stream().mapToInt(Subfield.of(field)::rank).toArray();
      return new Words(
          Packing.pack(
              field,
              IntStream.range(0, count).mapToObj(i -> distinct.get(i % ranks.length)).toList()),
          IntStream.range(0, count).map(i -> ranks[i % ranks.length]).toArray());
    }

    void check(BatchRanks finder, int first, int count, String name) {
      int bytes = packed.limit() / ranks.length;
      assertArrayEquals(
          IntStream.range(first, first + count).map(i -> ranks[i]).toArray(),
          finder.ranks(packed.duplicate().position(first * bytes).limit((first + count) * bytes)),
          name + ", " + count + " words");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,3", "2,8,8", "2,11,20", "2,16,16", "2,24,7", "2,41,24", "2,64,9", "2,88,5", "4,4,4",
    "4,8,11", "8,23,4"
  })
  void everyEngineFindsThemOnBothSidesOfItsBlocks(int q, int m, int n) {
    FiniteField field = FiniteField.of(q, m);
    Words words = Words.of(field, n, 520);
    for (Backend backend : FamilyAgreementTest.backends()) {
      if (backend.serves(GabidulinCode.of(field, 1, 1))) {
        BatchRanks finder = BatchRanks.of(field, n, backend.options());
        for (int count : new int[] {0, 1, 7, 8, 9, 33, 64, 65, 255, 257, 512, 513}) {
          words.check(finder, count % 7, count, backend.toString());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2,16,16,40000", "4,8,8,70000", "2,200,200,120", "2,255,255,70"})
  void theAutomaticChoiceFindsThemBeforeAndAfterItHasOpenedAnEngine(
      int q, int m, int n, int count) {
    FiniteField field = FiniteField.of(q, m);
    Words words = Words.of(field, n, count);
    BatchOptions options = BatchOptions.defaults().withThreads(ForkJoinPool.commonPool(), 2);
    BatchRanks finder = BatchRanks.of(field, n, options);
    for (int some : new int[] {5, count, 3, 4, 5}) {
      words.check(finder, 0, some, "auto");
    }
  }

  @Test
  void whatNoEngineCanPromiseIsRefused() {
    FiniteField field = FiniteField.of(2, 255);
    BatchOptions named = BatchOptions.defaults().withEngine(Engine.CLMUL);
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> BatchRanks.of(field, 255, named))
            .getMessage()
            .contains("254"));
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> BatchRanks.of(field, 3, named.withConstantTime()))
            .getMessage()
            .contains("constant time"));
  }
}
