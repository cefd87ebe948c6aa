package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.family.Models;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every fast engine gives the reference model's status, message and rank on every word tried. */
@Execution(ExecutionMode.CONCURRENT)
class AgreementTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @SuppressWarnings("ArrayRecordComponent") // Only its components are compared.
  private record Decoded(byte[] messages, byte[] ranks) {}

  static List<GabidulinCode> codes() {
    var random = new SplittableRandom(2);
    var codes = new ArrayList<GabidulinCode>();
    int[][] shapes = {
      // q, m, n, k, s
      {2, 1, 1, 1, 1},
      {2, 2, 2, 1, 1},
      {2, 3, 3, 1, 2},
      {2, 8, 8, 4, 1},
      {2, 8, 7, 2, 3},
      {2, 8, 8, 8, 1},
      {2, 8, 8, 7, 1},
      {2, 8, 8, 1, -1},
      {2, 13, 13, 7, 1},
      {2, 16, 16, 8, 1},
      {2, 16, 16, 5, 7},
      {2, 24, 24, 12, 1},
      {2, 32, 32, 16, 1},
      {2, 48, 17, 6, 5},
      {2, 63, 12, 3, 1},
      {2, 64, 20, 8, 1},
      {2, 65, 9, 2, 2},
      {2, 127, 14, 3, 1},
      {2, 128, 10, 4, 3},
      {2, 181, 9, 3, 1},
      {2, 256, 8, 2, 1},
      {4, 6, 6, 2, 1},
      {8, 5, 5, 1, 3},
      {16, 1, 1, 1, 1},
      {256, 16, 16, 12, 1},
      {256, 32, 6, 2, 3}
    };
    for (int[] shape : shapes) {
      FiniteField field = FiniteField.of(shape[0], shape[1]);
      List<Element> points = RankErrors.random(field, shape[2], shape[2], random);
      codes.add(GabidulinCode.of(field, shape[2], shape[3]).withS(shape[4]));
      codes.add(GabidulinCode.of(field, points, shape[3]).withS(shape[4]).withSystematic(true));
    }
    codes.add(GabidulinCode.of(BinaryField.of(8, 0x11B), 6, 2));
    return codes;
  }

  private static ByteBuffer pack(GabidulinCode code, List<List<Element>> items) {
    List<Element> entries = items.stream().flatMap(List::stream).toList();
    ByteBuffer buffer = ByteBuffer.allocate(entries.size() * code.field().elementBytes());
    PackedWords.pack(code.field(), entries, buffer, 0);
    return buffer;
  }

  private static Decoded decode(Backend backend, GabidulinCode code, ByteBuffer words) {
    try (var decoder = BatchDecoder.open(code, backend.options())) {
      int count = words.remaining() / decoder.wordBytes();
      var result = new Decoded(new byte[count * decoder.messageBytes()], new byte[count]);
      Arrays.fill(result.messages, (byte) 0x55);
      Arrays.fill(result.ranks, (byte) 0x55);
      decoder.decode(words, ByteBuffer.wrap(result.messages), ByteBuffer.wrap(result.ranks));
      return result;
    }
  }

  private static byte[] encode(Backend backend, GabidulinCode code, ByteBuffer messages) {
    try (var encoder = BatchEncoder.open(code, backend.options())) {
      var words = new byte[messages.remaining() / encoder.messageBytes() * encoder.wordBytes()];
      encoder.encode(messages, ByteBuffer.wrap(words));
      return words;
    }
  }

  /** Returns the reference's ranks. */
  private static byte[] assertAllAgree(GabidulinCode code, List<List<Element>> words) {
    ByteBuffer packed = pack(code, words);
    Decoded expected = decode(Backend.REFERENCE, code, packed);
    for (Backend backend : Backend.fast()) {
      if (backend.serves(code)) {
        Decoded actual = decode(backend, code, packed);
        assertArrayEquals(expected.ranks, actual.ranks, backend::toString);
        assertArrayEquals(expected.messages, actual.messages, backend::toString);
      }
    }
    return expected.ranks;
  }

  private List<Element> message(GabidulinCode code) {
    return Stream.generate(() -> code.field().random(random)).limit(code.k()).toList();
  }

  private List<Element> damaged(GabidulinCode code, List<Element> error) {
    return Matrices.add(code.field(), Models.of(code).encode(message(code)), error);
  }

  private List<Element> damaged(GabidulinCode code, int rank) {
    return damaged(code, RankErrors.random(code.field(), code.n(), rank, random));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void onEveryWordOfASmallCode(int k) {
    FiniteField field = BinaryField.of(4, 19);
    List<List<Element>> words =
        IntStream.range(0, 1 << 16)
            .mapToObj(i -> field.elements(i & 15, (i >> 4) & 15, (i >> 8) & 15, i >> 12))
            .toList();
    byte[] ranks = assertAllAgree(GabidulinCode.of(field, 4, k), words);
    // Around each of the 16^k codewords lie 225 words at distance 1.
    assertEquals(226L << (4 * k), IntStream.range(0, 1 << 16).filter(i -> ranks[i] >= 0).count());
  }

  @ParameterizedTest
  @MethodSource("codes")
  void onWordsOfEveryRankAndOnSpecialWords(GabidulinCode code) {
    int n = code.n();
    Element zero = code.field().zero();
    List<Element> burst = RankErrors.random(code.field(), code.radius(), code.radius(), random);
    List<Element> quiet = Collections.nCopies(n - code.radius(), zero);
    var words = new ArrayList<List<Element>>();
    words.add(Collections.nCopies(n, zero));
    words.add(damaged(code, Stream.concat(burst.stream(), quiet.stream()).toList()));
    words.add(damaged(code, Stream.concat(quiet.stream(), burst.stream()).toList()));
    int rounds = code.field().primeDegree() <= 16 ? 60 : 2;
    for (int i = 0; i < rounds * (n + 1); i++) {
      words.add(damaged(code, i % (n + 1)));
    }
    byte[] ranks = assertAllAgree(code, words);
    assertArrayEquals(
        new byte[] {0, (byte) code.radius(), (byte) code.radius()}, Arrays.copyOf(ranks, 3));
    for (List<Element> word : words.subList(0, n + 4)) {
      assertEquals(Models.decode(Models.of(code), word), code.decode(word));
    }
  }

  @ParameterizedTest
  @MethodSource("codes")
  void onEncodingAndOnBatchesWithNoError(GabidulinCode code) {
    List<List<Element>> messages = Stream.generate(() -> message(code)).limit(70).toList();
    ByteBuffer packed = pack(code, messages);
    byte[] words = encode(Backend.REFERENCE, code, packed);
    for (Backend backend : Backend.fast()) {
      if (backend.serves(code)) {
        assertArrayEquals(words, encode(backend, code, packed), backend::toString);
        Decoded decoded = decode(backend, code, ByteBuffer.wrap(words));
        assertEquals(packed, ByteBuffer.wrap(decoded.messages), backend::toString);
        assertArrayEquals(new byte[70], decoded.ranks, backend::toString);
      }
    }
    assertEquals(Models.of(code).encode(messages.get(0)), code.encode(messages.get(0)));
  }

  @ParameterizedTest
  @CsvSource({"64, 64, 32", "127, 113, 3"})
  void onLongCodesAroundTheRadius(int m, int n, int k) {
    var code = GabidulinCode.of(BinaryField.of(m), n, k);
    int t = code.radius();
    byte[] ranks =
        assertAllAgree(
            code, Stream.of(1, t - 1, t, t + 1, n).map(rank -> damaged(code, rank)).toList());
    assertTrue(ranks[2] == t && ranks[3] == BatchDecoder.UNDECODABLE);
  }
}
