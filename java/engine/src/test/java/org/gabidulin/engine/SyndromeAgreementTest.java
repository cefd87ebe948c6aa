package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.BatchSyndromes;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.syndrome.Syndromes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyndromeAgreementTest {
  private static ByteBuffer noise(FiniteField field, int elements) {
    ByteBuffer words = ByteBuffer.allocateDirect(elements * field.elementBytes());
    PackedWords.fillRandomly(field, words, elements, new SplittableRandom(elements));
    return words;
  }

  @ParameterizedTest
  @CsvSource({"2,8,8,4", "2,13,11,5", "4,8,7,2", "2,67,5,3", "3,5,5,2"})
  void everyEngineMultipliesByTheParityCheckMatrix(int q, int m, int n, int k) {
    FiniteField field = FiniteField.of(q, m);
    GabidulinCode code = GabidulinCode.of(field, n, k);
    List<List<Element>> checks = code.parityCheckMatrix();
    ByteBuffer words = noise(field, 520 * n);
    ByteBuffer expected =
        Packing.pack(
            field,
            Packing.unpack(field, words, n).stream()
                .map(word -> checks.stream().map(row -> Matrices.dot(field, row, word)).toList())
                .toList());
    List<BatchOptions> engines =
        q == 3
            ? List.of(BatchOptions.defaults())
            : Backend.all().stream().filter(b -> b.serves(code)).map(Backend::options).toList();
    for (BatchOptions options : engines) {
      try (var coder = BatchSyndromes.open(code, options)) {
        for (int count : new int[] {0, 1, 65, 512, 513}) {
          int bytes = count * coder.syndromeBytes();
          ByteBuffer found = ByteBuffer.allocate(bytes + 3).position(3);
          ByteBuffer some = words.duplicate().position(coder.wordBytes());
          assertEquals(count, coder.syndromes(some.limit((count + 1) * coder.wordBytes()), found));
          assertEquals(expected.slice(coder.syndromeBytes(), bytes), found);
        }
      }
    }
  }

  @Test
  void anAugmentedWordsSyndromeEndsInItsTail() {
    FiniteField field = FiniteField.of(2, 11);
    AugmentedCode code = AugmentedCode.of(GabidulinCode.of(field, 9, 3), 14);
    ByteBuffer words = noise(field, 5 * 14);
    try (var coder = BatchSyndromes.open(code, BatchOptions.defaults())) {
      ByteBuffer found = ByteBuffer.allocate(5 * coder.syndromeBytes());
      coder.syndromes(words, found);
      assertEquals(
          Packing.unpack(field, words, 14).stream().map(Syndromes.of(code)::syndrome).toList(),
          Packing.unpack(field, found, 11));
    }
  }

  @Test
  void aRefusedCallWritesNothing() {
    FiniteField field = FiniteField.of(2, 7);
    try (var coder = BatchSyndromes.open(GabidulinCode.of(field, 4, 2))) {
      ByteBuffer words = noise(field, 8);
      ByteBuffer out = ByteBuffer.allocate(4);
      Class<IllegalArgumentException> refusal = IllegalArgumentException.class;
      assertThrows(refusal, () -> coder.syndromes(words.slice(0, 7), out));
      assertThrows(refusal, () -> coder.syndromes(words, out.slice(0, 3)));
      assertThrows(refusal, () -> coder.syndromes(words, out.asReadOnlyBuffer()));
      assertThrows(refusal, () -> coder.syndromes(words, words.slice(4, 4)));
      assertEquals(noise(field, 8), words);
      assertThrows(refusal, () -> coder.syndromes(words.put(7, (byte) 0x80), out));
      assertEquals(ByteBuffer.allocate(4), out);
      assertThrows(refusal, () -> BatchSyndromes.open(GabidulinCode.of(field, 4, 4)));
    }
  }
}
