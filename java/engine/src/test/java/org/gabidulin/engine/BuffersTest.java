package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntFunction;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.sim.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuffersTest {
  private static final String BACKENDS = "org.gabidulin.engine.Backend#all";
  private static final GabidulinCode CODE = GabidulinCode.of(BinaryField.of(8), 7, 3);
  private static final Workload DAMAGED = new Workload(CODE, 2100, 2, 1);
  private static final Workload CLEAN = new Workload(CODE, 2100, 0, 1);
  private static final List<IntFunction<ByteBuffer>> MEMORIES =
      List.of(ByteBuffer::allocate, ByteBuffer::allocateDirect);
  private static final int GUARD = 67;
  private static final byte FILLER = (byte) 0xa5;

  private static ByteBuffer filled(IntFunction<ByteBuffer> memory, int length, byte value) {
    ByteBuffer buffer = memory.apply(length);
    for (int i = 0; i < length; i++) {
      buffer.put(i, value);
    }
    return buffer;
  }

  /** Returns a slice, at an odd address and a nonzero position, with filler on both sides. */
  private static ByteBuffer guarded(IntFunction<ByteBuffer> memory, int length) {
    return filled(memory, length + 2 * GUARD + 2, FILLER)
        .slice(2, length + 2 * GUARD)
        .position(GUARD);
  }

  private static ByteBuffer guarded(IntFunction<ByteBuffer> memory, ByteBuffer from, int length) {
    return guarded(memory, length).put(GUARD, from, 0, length).limit(GUARD + length);
  }

  private static void assertHolds(ByteBuffer expected, int length, ByteBuffer actual) {
    assertEquals(GUARD, actual.position());
    assertEquals(
        guarded(ByteBuffer::allocate, expected, length).clear(), actual.duplicate().clear());
  }

  private static void assertRefused(String cause, Executable call) {
    var refusal = assertThrows(IllegalArgumentException.class, call);
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void anyCountAtAnyAddressTouchesNothingOutside(Backend backend) {
    try (var decoder = BatchDecoder.open(CODE, backend.options());
        var encoder = BatchEncoder.open(CODE, backend.options())) {
      for (int count : List.of(0, 1, 63, 64, 65, 511, 513, 2100)) {
        for (int kinds = 0; kinds < 4; kinds++) {
          IntFunction<ByteBuffer> in = MEMORIES.get(kinds & 1);
          IntFunction<ByteBuffer> out = MEMORIES.get(kinds >> 1);
          ByteBuffer words = guarded(in, DAMAGED.words(), 7 * count);
          ByteBuffer messages = guarded(out, 3 * count);
          ByteBuffer ranks = guarded(out, count);
          assertEquals(count, decoder.decode(words, messages, ranks));
          assertHolds(DAMAGED.words(), 7 * count, words);
          assertHolds(DAMAGED.sent(), 3 * count, messages);
          assertHolds(filled(out, count, (byte) 2), count, ranks);

          ByteBuffer codewords = guarded(out, 7 * count);
          assertEquals(count, encoder.encode(guarded(in, CLEAN.sent(), 3 * count), codewords));
          assertHolds(CLEAN.words(), 7 * count, codewords);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void readOnlyInputAndEitherByteOrderWork(Backend backend) {
    var code = GabidulinCode.of(BinaryField.of(16), 5, 3);
    var load = new Workload(code, 70, 1, 1);
    try (var decoder = BatchDecoder.open(code, backend.options())) {
      for (IntFunction<ByteBuffer> memory : MEMORIES) {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
          ByteBuffer words = guarded(memory, load.words(), 700).asReadOnlyBuffer().order(order);
          ByteBuffer messages = guarded(memory, 420).order(order);
          decoder.decode(words, messages, memory.apply(70));
          assertHolds(load.sent(), 420, messages);
          assertEquals(order, messages.order());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void overlapIsRefusedAndMereNeighboursAreNot(Backend backend) {
    try (var decoder = BatchDecoder.open(CODE, backend.options());
        var encoder = BatchEncoder.open(CODE, backend.options())) {
      for (IntFunction<ByteBuffer> memory : MEMORIES) {
        ByteBuffer all = memory.apply(140).put(30, DAMAGED.words(), 0, 70);
        ByteBuffer words = all.slice(30, 70);
        ByteBuffer ranks = all.slice(100, 10);
        for (int at : List.of(1, 30, 50, 99, 109)) {
          assertRefused("overlaps", () -> decoder.decode(words, all.slice(at, 30), ranks));
        }
        assertRefused("overlaps", () -> decoder.decode(words, memory.apply(30), all.slice(21, 10)));
        assertRefused("overlaps", () -> encoder.encode(all.slice(1, 30), words));
        assertEquals(DAMAGED.words().slice(0, 70), words);
        decoder.decode(words, all.slice(0, 30), ranks);
        assertEquals(DAMAGED.sent().slice(0, 30), all.slice(0, 30));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void aHiddenOverlapStillGivesTheRightResult(Backend backend) {
    ByteBuffer all = ByteBuffer.allocate(14_700).put(0, DAMAGED.words(), 0, 14_700);
    try (var decoder = BatchDecoder.open(CODE, backend.options())) {
      decoder.decode(all.asReadOnlyBuffer(), all.slice(8000, 6300), ByteBuffer.allocate(2100));
    }
    assertEquals(DAMAGED.sent(), all.slice(8000, 6300));
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void buffersThatDoNotFitAreRefused(Backend backend) {
    ByteBuffer words = ByteBuffer.allocateDirect(14);
    ByteBuffer messages = ByteBuffer.allocateDirect(6);
    ByteBuffer ranks = ByteBuffer.allocateDirect(2);
    try (var decoder = BatchDecoder.open(CODE, backend.options())) {
      assertRefused("no multiple", () -> decoder.decode(words.slice(0, 13), messages, ranks));
      assertRefused("messages need 6", () -> decoder.decode(words, messages.slice(0, 5), ranks));
      assertRefused("ranks need 2", () -> decoder.decode(words, messages, ranks.slice(0, 1)));
      assertRefused("read-only", () -> decoder.decode(words, messages.asReadOnlyBuffer(), ranks));
    }
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void aSpareBitIsAnErrorThatNamesTheWord(Backend backend) {
    for (int m : List.of(5, 13, 17)) {
      var code = GabidulinCode.of(BinaryField.of(m), 5, 3);
      if (!backend.serves(code)) {
        assertRefused("but these have " + m, () -> BatchDecoder.open(code, backend.options()));
        continue;
      }
      try (var decoder = BatchDecoder.open(code, backend.options())) {
        int size = code.field().elementBytes();
        for (int entry = 0; entry < 45; entry++) {
          ByteBuffer words = ByteBuffer.allocateDirect(45 * size);
          words.order(entry % 2 == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
          words.put(entry * size + m / 8, (byte) (1 << (m % 8)));
          ByteBuffer ranks = filled(ByteBuffer::allocate, 9, FILLER);
          assertRefused(
              "word " + entry / 5 + " (counting from 0), entry " + entry % 5,
              () -> decoder.decode(words, ByteBuffer.allocate(27 * size), ranks));
          assertEquals(filled(ByteBuffer::allocate, 9, FILLER), ranks);
        }
      }
    }
  }

  @Test
  void oddFieldsDecodeInBatchesAndRefuseIntegersOutsideTheField() {
    var code = GabidulinCode.of(FiniteField.of(3, 5), 5, 1);
    var load = new Workload(code, 9, 2, 1);
    try (var decoder = BatchDecoder.open(code)) {
      decoder.decode(load.words(), load.messages(), load.ranks());
      assertEquals(load.sent(), load.messages());
      load.words().put(11, (byte) 243);
      assertRefused("word 2", () -> decoder.decode(load.words(), load.messages(), load.ranks()));
    }
  }
}
