package org.gabidulin.codes.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.rank.ToldErrors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErasureChannelTest {
  private static final int WORDS = 40;

  @ParameterizedTest
  @CsvSource({"2, 9, 9", "2, 67, 10", "3, 10, 9", "4, 10, 9"})
  void aBatchHasTheWordsOfItsSeedAndLeavesExactlyItsRank(int q, int m, int n) {
    FiniteField field = FiniteField.of(q, m);
    GabidulinCode code = GabidulinCode.of(field, n, 1);
    List<Element> message = List.of(field.alpha());
    var channel = new ErasureChannel(2, 1, 1);
    ByteBuffer sent = Packing.pack(field, Collections.nCopies(WORDS, code.encode(message)));
    ByteBuffer received = ByteBuffer.allocate(sent.remaining());
    int size = WORDS * field.elementBytes();
    BatchErasures told =
        BatchErasures.none()
            .withMissing(ByteBuffer.allocate(2 * WORDS))
            .withKnownValues(1, ByteBuffer.allocate(size))
            .withKnownLocations(1, ByteBuffer.allocate(size * n));
    assertEquals(
        WORDS, channel.transmit(field, n, sent, 2, new SplittableRandom(1), received, told));

    var random = new SplittableRandom(1);
    for (List<Element> word : Packing.unpack(field, received, n)) {
      ErasureChannel.Received one = channel.transmit(field, code.encode(message), 2, random);
      assertEquals(one.word(), word);
      assertEquals(
          new DecodeResult.Decoded<>(message, 2),
          ErasureDecoder.of(code).decode(word, one.erasures()));
    }
    ByteBuffer messages = ByteBuffer.allocate(size);
    try (PairDecoder decoder = PairDecoder.open(code)) {
      decoder.decode(received, told, messages, ByteBuffer.allocate(WORDS));
    }
    assertEquals(Collections.nCopies(WORDS, message), Packing.unpack(field, messages, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 0, 1, 0, 0", "8, 8, 2, 2, 1, 1", "8, 7, 0, 0, 8, 7", "16, 16, 4, 12, 0, 0",
    "21, 19, 3, 0, 2, 5", "32, 31, 5, 9, 1, 1", "40, 33, 2, 2, 2, 2", "64, 64, 9, 40, 3, 2",
    "67, 65, 7, 30, 2, 2", "200, 64, 3, 3, 3, 3", "256, 250, 4, 100, 1, 1"
  })
  void overBitsASeedGivesTheErrorsOfTheModel(
      int m, int n, int rank, int missing, int values, int locations) {
    FiniteField field = FiniteField.of(2, m);
    var errors = new ToldErrors(field, n, rank, missing, values, locations);
    int size = WORDS * field.elementBytes();
    ByteBuffer sent = ByteBuffer.allocate(size * n);
    PackedWords.fillRandomly(field, sent, WORDS * n, new SplittableRandom(m));
    int mask = (n + 7) / 8;
    Supplier<ToldErrors.Batch> room =
        () ->
            new ToldErrors.Batch(
                sent,
                ByteBuffer.allocate(3 + size * n).position(3),
                ByteBuffer.allocate(2 + WORDS * mask).position(2),
                mask,
                ByteBuffer.allocate(1 + size * values).position(1),
                ByteBuffer.allocate(5 + size * n * locations).position(5));
    ToldErrors.Batch expected = room.get();
    ToldErrors.Batch actual = room.get();
    errors.addOnModel(expected, WORDS, new SplittableRandom(1));
    errors.add(actual, WORDS, new SplittableRandom(1));
    assertEquals(expected, actual);
  }

  @Test
  void everyPositionIsLostEquallyOften() {
    FiniteField field = FiniteField.of(2, 4);
    var random = new SplittableRandom(1);
    int[] losses = new int[4];
    for (int i = 0; i < 4000; i++) {
      new ErasureChannel(2, 0, 0)
          .transmit(field, field.elements(1, 2, 3, 4), 0, random)
          .erasures()
          .missing()
          .forEach(position -> losses[position]++);
    }
    for (int count : losses) {
      assertTrue(Math.abs(count - 2000) < 130, "lost " + count + " times");
    }
  }

  @Test
  void aBatchWithNoRoomForItsErasuresIsRefused() {
    FiniteField field = FiniteField.of(2, 8);
    for (var channel : List.of(new ErasureChannel(1, 0, 0), new ErasureChannel(0, 1, 0))) {
      assertThrows(
          IllegalArgumentException.class,
          () ->
              channel.transmit(
                  field,
                  8,
                  ByteBuffer.allocate(8),
                  1,
                  new SplittableRandom(1),
                  ByteBuffer.allocate(8),
                  BatchErasures.none()));
    }
  }
}
