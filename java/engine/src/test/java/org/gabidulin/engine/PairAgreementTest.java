package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchErasures;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.ErasureChannel;
import org.gabidulin.codes.batch.FamilyCoder;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.OperatorChannel;
import org.gabidulin.codes.syndrome.Syndromes;
import org.gabidulin.sim.PairWorkload;
import org.gabidulin.sim.Timed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every native engine answers as the reference model does, within the guarantee and beyond it. */
class PairAgreementTest {
  private static final int WORDS = 41;
  private static final BatchOptions REFERENCE = Backend.REFERENCE.options().withVariableTime();
  private static final List<GabidulinCode> CODES =
      List.of(
          GabidulinCode.of(FiniteField.of(2, 5), 5, 1).withS(2),
          GabidulinCode.of(FiniteField.of(2, 8), 8, 2),
          GabidulinCode.of(FiniteField.of(4, 8), 7, 2).withSystematic(true),
          GabidulinCode.of(FiniteField.of(2, 67), 9, 2));
  private static final List<Filtered> FILTERED = CODES.stream().map(Filtered::new).toList();

  static List<Backend> backends() {
    return StepsTest.backends();
  }

  /** Writes the messages or the errors, and the ranks. */
  private interface Call {
    void run(BatchOptions options, ByteBuffer out, ByteBuffer ranks);
  }

  private static void agree(Call call, BatchOptions options, int itemBytes) {
    var expected = List.of(ByteBuffer.allocate(WORDS * itemBytes), ByteBuffer.allocate(WORDS));
    call.run(REFERENCE, expected.get(0), expected.get(1));
    var actual = List.of(ByteBuffer.allocateDirect(WORDS * itemBytes), ByteBuffer.allocate(WORDS));
    call.run(options, actual.get(0), actual.get(1));
    assertEquals(expected, actual);
    assertTrue(IntStream.range(0, WORDS).anyMatch(i -> actual.get(1).get(i) > 0));
    assertTrue(IntStream.range(0, WORDS).anyMatch(i -> actual.get(1).get(i) < 0));
  }

  private static List<Element> damaged(
      Code<Element, Element> code, int most, SplittableRandom random) {
    return code.damage(code.encode(code.randomMessage(random)), random.nextInt(most + 1), random);
  }

  private static ByteBuffer each(FiniteField field, Supplier<List<Element>> item) {
    return Packing.pack(field, Stream.generate(item).limit(WORDS).toList());
  }

  @ParameterizedTest
  @MethodSource("backends")
  void erasuresOfEveryKind(Backend backend) {
    for (GabidulinCode code : CODES.stream().filter(backend::serves).toList()) {
      var random = new SplittableRandom(1);
      FiniteField field = code.field();
      ByteBuffer words = each(field, () -> damaged(code, code.radius() + 1, random));
      ByteBuffer missing = ByteBuffer.allocate(WORDS * ((code.n() + 7) / 8));
      IntStream.range(0, WORDS)
          .forEach(
              i -> missing.put(i * ((code.n() + 7) / 8), (byte) (1 << random.nextInt(8) & 31)));
      Subfield subfield = Subfield.of(field);
      BatchErasures erasures =
          BatchErasures.none()
              .withMissing(missing)
              .withKnownValues(
                  1,
                  each(
                      field,
                      () -> List.of(random.nextBoolean() ? field.zero() : field.random(random))))
              .withKnownLocations(
                  1,
                  each(
                      field,
                      () ->
                          Stream.generate(() -> subfield.random(random)).limit(code.n()).toList()));
      Call call =
          (options, out, ranks) -> {
            try (var decoder = PairDecoder.open(code, options)) {
              decoder.decode(words, erasures, out, ranks);
            }
          };
      agree(call, backend.options(), code.k() * field.elementBytes());
    }
  }

  /** Without known values, these go through the plain kernels' filters. */
  @ParameterizedTest
  @MethodSource("backends")
  void anyMixtureOfMissingEntriesAndKnownLocationsInBlocksOfAnySize(Backend backend) {
    for (Filtered all : FILTERED) {
      if (!backend.serves(all.code)) {
        continue;
      }
      try (var decoder = PairDecoder.open(all.code, backend.options())) {
        for (int count : new int[] {1, 2, 7, 8, 9, 31, 32, 33, 63, 65, 128, 129, 255, 257, 513}) {
          for (int locations : new int[] {0, 2}) {
            assertEquals(
                all.repeated(all.expected.get(locations), count),
                all.decode(decoder, locations, count),
                all.code + ", " + count + " words with " + locations + " locations");
          }
        }
      }
    }
  }

  /** Words that have lost from none to all of their entries, and the model's answers. */
  private static final class Filtered {
    final GabidulinCode code;
    final ByteBuffer words;
    final ByteBuffer missing;
    final ByteBuffer rows;
    final Map<Integer, List<ByteBuffer>> expected = new HashMap<>();

    Filtered(GabidulinCode code) {
      this.code = code;
      var random = new SplittableRandom(4);
      FiniteField field = code.field();
      int n = code.n();
      words = ByteBuffer.allocate(WORDS * n * field.elementBytes());
      missing = ByteBuffer.allocate(WORDS * ((n + 7) / 8));
      var locations = new ArrayList<List<Element>>();
      List<Element> zero = Collections.nCopies(n, field.zero());
      for (int i = 0; i < WORDS; i++) {
        int lost = i % 2 == 0 ? i / 2 % n : i % 3;
        int rank = Math.min(random.nextInt(code.radius() + 2), n - lost - 1);
        var received =
            new ErasureChannel(lost, 0, 1)
                .transmit(field, code.encode(code.randomMessage(random)), rank, random);
        PackedWords.putItem(field, received.word(), words, i);
        missing.put(i * ((n + 7) / 8), PackedWords.mask(received.erasures().missing(), n));
        List<Element> told = received.erasures().knownLocations().get(0);
        locations.addAll(List.of(i % 4 == 0 ? told : zero, told));
      }
      rows = Packing.pack(field, locations);
      try (var model = PairDecoder.open(code, REFERENCE)) {
        List.of(0, 2).forEach(count -> expected.put(count, decode(model, count, WORDS)));
      }
      ByteBuffer ranks = expected.get(2).get(1);
      assertTrue(IntStream.range(0, WORDS).anyMatch(i -> ranks.get(i) > 0));
      assertTrue(IntStream.range(0, WORDS).anyMatch(i -> ranks.get(i) < 0));
    }

    List<ByteBuffer> repeated(List<ByteBuffer> batches, int count) {
      var longer = new ArrayList<ByteBuffer>();
      for (ByteBuffer batch : batches) {
        int size = batch.limit() / WORDS;
        longer.add(ByteBuffer.allocate(count * size));
        for (int i = 0; i < count; i++) {
          longer.get(longer.size() - 1).put(i * size, batch, i % WORDS * size, size);
        }
      }
      return longer;
    }

    List<ByteBuffer> decode(PairDecoder decoder, int locations, int count) {
      ByteBuffer none = ByteBuffer.allocate(0);
      List<ByteBuffer> in = repeated(List.of(words, missing, locations == 0 ? none : rows), count);
      var out =
          List.of(ByteBuffer.allocate(count * decoder.messageBytes()), ByteBuffer.allocate(count));
      BatchErasures told = BatchErasures.of(in.get(1), 0, none, locations, in.get(2));
      decoder.decode(in.get(0), told, out.get(0), out.get(1));
      return out;
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void augmentedWordsAndSyndromesInConstantTime(Backend backend) {
    for (GabidulinCode base : CODES.stream().filter(backend::serves).toList()) {
      for (int tail : new int[] {0, 4}) {
        var code = AugmentedCode.of(base, base.n() + tail);
        var random = new SplittableRandom(2);
        FiniteField field = code.field();
        ByteBuffer words = each(field, () -> damaged(code, code.reach() + 1, random));
        ByteBuffer syndromes =
            each(field, () -> Syndromes.of(code).syndrome(damaged(code, code.reach() + 1, random)));
        Call codewords =
            (options, out, ranks) -> {
              try (var decoder = BatchDecoder.open(code, options);
                  var encoder = BatchEncoder.open(code, options)) {
                ByteBuffer messages = ByteBuffer.allocateDirect(WORDS * decoder.messageBytes());
                decoder.decode(words, messages, ranks);
                encoder.encode(messages, out);
              }
            };
        Call errors =
            (options, out, ranks) -> {
              try (var decoder = BatchDecoder.open(code, options)) {
                decoder.decodeSyndromes(syndromes, out, ranks);
              }
            };
        agree(codewords, backend.options().withConstantTime(), code.n() * field.elementBytes());
        agree(errors, backend.options().withConstantTime(), code.n() * field.elementBytes());
      }
    }
  }

  @Test
  void singleWordsDecodeAsTheirTracedFormsDo() {
    var random = new SplittableRandom(3);
    for (GabidulinCode code : CODES) {
      FiniteField field = code.field();
      KkCode kk = KkCode.of(code);
      var augmented = AugmentedCode.of(code, code.n() + 3);
      for (int i = 0; i < 60; i++) {
        List<Element> word = damaged(code, code.radius() + 1, random);
        var known = new Erasures<>(List.of(i % code.n()), List.of(field.random(random)), List.of());
        assertEquals(
            ErasureDecoder.of(code).decode(word, known, step -> {}),
            ErasureDecoder.of(code).decode(word, known));
        var pairs =
            new ArrayList<>(
                OperatorChannel.transmit(
                    field, kk.encode(code.randomMessage(random)), i % 3, i % 4, random));
        pairs.add(i % 2 == 0 ? pairs.get(0) : List.of(field.random(random), field.random(random)));
        assertEquals(kk.decode(pairs, step -> {}), kk.decode(pairs));
        List<Element> longer = damaged(augmented, augmented.reach() + 1, random);
        assertEquals(augmented.decode(longer, step -> {}), augmented.decode(longer));
      }
    }
  }

  @Test
  void anAugmentedCodeRunsInConstantTimeUnlessThatIsDeclined() {
    var code = AugmentedCode.of(GabidulinCode.of(FiniteField.of(2, 7), 7, 1), 9);
    var odd =
        AugmentedCode.extended(FiniteField.of(3, 2), FiniteField.of(3, 2).elements(1, 2, 3), 1);
    BatchOptions model = BatchOptions.defaults().withEngine(Engine.REFERENCE);
    refused("withVariableTime()", () -> BatchDecoder.open(code, model));
    refused("withVariableTime()", () -> BatchEncoder.open(odd, BatchOptions.defaults()));
    refused("withVariableTime()", () -> FamilyCoder.open(odd));
    try (var secret = BatchDecoder.open(code, BatchOptions.defaults());
        var open = BatchDecoder.open(code, BatchOptions.defaults().withVariableTime());
        var slow = BatchDecoder.open(odd, BatchOptions.defaults().withVariableTime())) {
      // Only in constant time does a refusal keep quiet about the place of a spare bit.
      ByteBuffer word = ByteBuffer.allocate(9).put(4, (byte) 0x80);
      ByteBuffer out = ByteBuffer.allocate(1);
      refused("the words have a bit set", () -> secret.decode(word, out, ByteBuffer.allocate(1)));
      refused("entry 4", () -> open.decode(word, out, ByteBuffer.allocate(1)));
      assertEquals(Engine.REFERENCE, slow.engine(1));
    }
  }

  @Test
  void aBatchRefusesACodeWhoseRankCouldPass254() {
    var code = AugmentedCode.of(GabidulinCode.of(FiniteField.of(2, 256), 256, 1), 511);
    refused("ranks up to 254", () -> BatchDecoder.open(code, BatchOptions.defaults()));
  }

  private static void refused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void onlyNativeEnginesPromiseConstantTime() {
    BatchOptions secret = BatchOptions.defaults().withConstantTime();
    refused(
        "constant time",
        () -> BatchDecoder.open(CODES.get(1), secret.withEngine(Engine.REFERENCE)));
    refused("constant time", () -> BatchEncoder.open(CODES.get(1), secret.withEngine(Engine.JAVA)));
    refused(
        "constant time",
        () -> BatchDecoder.open(GabidulinCode.of(FiniteField.of(3, 4), 4, 2), secret));
  }

  @Test
  void badInputIsRefusedAndNothingIsWritten() {
    ByteBuffer words = ByteBuffer.allocateDirect(10);
    ByteBuffer out = ByteBuffer.wrap(new byte[] {9, 9});
    ByteBuffer ranks = ByteBuffer.wrap(new byte[] {9, 9});
    ByteBuffer spare = ByteBuffer.wrap(new byte[] {0, 32});
    ByteBuffer rows = ByteBuffer.allocate(10).put(9, (byte) 2);
    BatchErasures none = BatchErasures.none();
    try (var decoder = PairDecoder.open(CODES.get(0));
        var secret = PairDecoder.open(CODES.get(0), BatchOptions.defaults().withConstantTime())) {
      refused("take 2 bytes", () -> decoder.decode(words, none.withMissing(rows), out, ranks));
      refused("below n = 5", () -> decoder.decode(words, none.withMissing(spare), out, ranks));
      refused(
          "value list 1", () -> decoder.decode(words, none.withKnownValues(1, spare), out, ranks));
      refused("GF(2)", () -> decoder.decode(words, none.withKnownLocations(1, rows), out, ranks));
      refused("overlaps", () -> decoder.decode(words, none.withKnownValues(1, out), out, ranks));
      refused("at most 1024", () -> decoder.decodePairs(1025, words, words, out, ranks));
      refused("take 10 bytes", () -> decoder.decodePairs(5, spare, words, out, ranks));
      refused(
          "constant time",
          () -> secret.decode(words, none.withKnownLocations(1, rows), out, ranks));
      refused(
          "the value lists have a bit set beyond the field",
          () -> secret.decode(words, none.withKnownValues(1, spare), out, ranks));
    }
    assertEquals(List.of(ByteBuffer.wrap(new byte[] {9, 9}), out), List.of(out, ranks));
  }

  @Test
  void threadsShareABatchOfPairs() {
    var options = BatchOptions.defaults().withThreads(ForkJoinPool.commonPool(), 2);
    try (var decoder = PairDecoder.open(CODES.get(1), options)) {
      for (Timed timed :
          List.of(
              PairWorkload.erasures(CODES.get(1), decoder, 13_001, 1, 1, 2),
              PairWorkload.ownPoints(CODES.get(1), decoder, 13_001, 3))) {
        assertThrows(IllegalStateException.class, timed.check()::run);
        timed.call().run();
        timed.check().run();
      }
    }
  }
}
