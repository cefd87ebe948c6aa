package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.interpolation.syndrome.SyndromeDecoder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The C kernel gives the result of its Java model on every word tried, beyond the radius too. */
class SyndromeModelTest {
  private final SplittableRandom random = new SplittableRandom(3);

  @ParameterizedTest
  @CsvSource({
    "2, 4, 4, 2, 1, 300",
    "2, 5, 4, 1, 2, 200",
    "2, 8, 8, 4, 1, 100",
    "2, 8, 7, 2, 3, 60",
    "2, 8, 8, 8, 1, 4",
    "2, 16, 16, 8, 1, 8",
    "4, 6, 5, 1, 5, 40",
    "2, 64, 20, 8, 1, 2",
    "2, 127, 11, 3, 2, 2"
  })
  void everyNativeEngineAgreesAtEveryRank(int q, int m, int n, int k, int s, int rounds) {
    FiniteField field = FiniteField.of(q, m);
    var code =
        GabidulinCode.of(field, RankErrors.random(field, n, n, random), k)
            .withS(s)
            .withSystematic(s > 1);
    var model = new SyndromeDecoder<>(Models.of(code));
    int count = rounds * (n + 1);
    int size = field.elementBytes();
    var words = ByteBuffer.allocate(count * n * size);
    var messages = ByteBuffer.allocate(count * k * size);
    var ranks = ByteBuffer.allocate(count);
    for (int i = 0; i < count; i++) {
      List<Element> word =
          code.damage(code.encode(code.randomMessage(random)), i % (n + 1), random);
      var result = Models.result(Models.of(code), model.solve(word, step -> {}));
      ranks.put(i, BatchDecoder.UNDECODABLE);
      for (int j = 0; j < n; j++) {
        field.pack(word.get(j), words, (i * n + j) * size);
      }
      if (result instanceof DecodeResult.Decoded<Element> found) {
        ranks.put(i, (byte) found.errorRank());
        for (int j = 0; j < k; j++) {
          field.pack(found.message().get(j), messages, (i * k + j) * size);
        }
      }
    }
    List<Backend> backends =
        Backend.fast().stream().filter(b -> b.engine() != Engine.JAVA && b.serves(code)).toList();
    assertFalse(backends.isEmpty(), "no native engine has loaded");
    for (Backend backend : backends) {
      var actualMessages = new byte[messages.capacity()];
      var actualRanks = new byte[count];
      try (var decoder = BatchDecoder.open(code, backend.options())) {
        decoder.decode(
            words.duplicate(), ByteBuffer.wrap(actualMessages), ByteBuffer.wrap(actualRanks));
      }
      assertArrayEquals(ranks.array(), actualRanks, backend::toString);
      assertArrayEquals(messages.array(), actualMessages, backend::toString);
    }
  }
}
