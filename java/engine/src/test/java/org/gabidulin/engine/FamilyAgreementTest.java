package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.FamilyCoder;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.interleaved.InterleavedCode;
import org.gabidulin.codes.interleaved.Shared;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.codes.twisted.TwistedCode;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every engine gives the reference model's answer for every family, also beyond its guarantee. */
class FamilyAgreementTest {
  /** A code's words with one amount of damage, and the reference model's answers. */
  private record Case(
      String name,
      Function<BatchOptions, FamilyCoder> opener,
      int bits,
      int length,
      ByteBuffer sent,
      ByteBuffer codewords,
      ByteBuffer received,
      ByteBuffer messages,
      ByteBuffer ranks) {}

  private static final List<Case> CASES = new ArrayList<>();

  static List<Backend> backends() {
    return Backend.all().stream()
        .filter(backend -> Core.ENGINES.contains(EngineKind.valueOf(backend.engine().name())))
        .toList();
  }

  private static GabidulinCode plain(int q, int m, int n, int k) {
    return GabidulinCode.of(FiniteField.of(q, m), n, k);
  }

  private static TwistedCode twisted(GabidulinCode base, int twist) {
    return TwistedCode.of(base, base.field().alpha(), twist);
  }

  private static AugmentedCode extended(int q, int m, int n, int rank, int k) {
    FiniteField field = FiniteField.of(q, m);
    return AugmentedCode.extended(
        field, RankErrors.random(field, n, rank, new SplittableRandom(n)), k);
  }

  @BeforeAll
  static void askTheModel() {
    for (int twist = 0; twist < 4; twist++) {
      add(twisted(plain(4, 4, 4, 2), twist), 3, 120);
    }
    add(twisted(plain(4, 3, 3, 1).withS(2), 1), 2, 200);
    add(twisted(plain(4, 6, 6, 2).withS(5), 2), 3, 40);
    add(twisted(plain(4, 8, 8, 3), 5), 3, 30);
    add(twisted(plain(8, 5, 5, 1).withS(3), -1), 3, 30);
    add(twisted(plain(4, 36, 5, 1), 7), 3, 8);
    add(TwistedCode.of(plain(2, 8, 8, 4), FiniteField.of(2, 8).zero(), 3), 3, 40);
    for (Shared shared : Shared.values()) {
      add(InterleavedCode.of(plain(2, 4, 4, 1), 2, shared), 3, 400);
      add(InterleavedCode.of(plain(2, 5, 5, 2).withSystematic(true), 3, shared), 3, 200);
      add(InterleavedCode.of(plain(2, 8, 8, 2).withS(3), 2, shared), 5, 60);
      add(InterleavedCode.of(plain(4, 4, 4, 1), 5, shared), 3, 30);
      add(InterleavedCode.of(plain(2, 16, 12, 1), 1, shared), 6, 14);
      add(InterleavedCode.of(plain(2, 8, 3, 3), 2, shared), 1, 6);
      add(InterleavedCode.of(plain(2, 72, 6, 2), 3, shared), 4, 10);
    }
    add(extended(2, 5, 7, 5, 2), 4, 200);
    add(extended(2, 16, 30, 14, 2), 13, 28);
    add(extended(4, 4, 9, 3, 1).withS(3).withSystematic(true), 3, 40);
    add(extended(2, 67, 12, 8, 1), 6, 7);
    add(AugmentedCode.of(plain(2, 8, 8, 1), 20), 8, 90);
    for (int added = 0; added < 5; added += 2) {
      addSubspaces(MvCode.of(FiniteField.of(2, 4), 1, 2, 2), 0, added, 100);
      addSubspaces(MvCode.of(FiniteField.of(2, 16), 1, 2, 3), 0, added, 9);
      addSubspaces(MvCode.of(FiniteField.of(4, 6), 3, 2, 2), 1, added, 9);
      addSubspaces(KkCode.of(plain(2, 8, 6, 2)), 2, added, 40);
    }
    addSubspaces(MvCode.of(FiniteField.of(64, 3), 1, 1, 2), 0, 1, 9);
    addSubspaces(MvCode.of(FiniteField.of(2, 8), 1, 1, 4), 1, 0, 3);
    addSubspaces(KkCode.of(plain(4, 4, 3, 1).withSystematic(true)), 1, 1, 60);
  }

  private static final BatchOptions MODEL = Backend.REFERENCE.options().withVariableTime();

  /** The words take each rank up to the highest in turn. */
  private static <M, W, C extends Code<M, W> & Decoder<W, ?>> void add(
      C code, int highest, int count) {
    var random = new SplittableRandom(CASES.size());
    add(
        code,
        0,
        0,
        count,
        (coder, codewords, received) -> {
          int size = coder.wordBytes();
          for (int i = 0; i < count; i++) {
            coder.damage(
                codewords.slice(i * size, size),
                highest - i % (highest + 1),
                random,
                received.slice(i * size, size));
          }
        });
  }

  /** Every third word gets a first entry that may lie outside the span of the points. */
  private static <M, W, C extends Code<M, W> & Decoder<W, ?>> void addSubspaces(
      C code, int lost, int added, int count) {
    var random = new SplittableRandom(CASES.size());
    add(
        code,
        lost,
        added,
        count,
        (coder, codewords, received) -> {
          coder.transmit(codewords, lost, added, random, received);
          for (int i = 2; i < count; i += 3) {
            coder
                .field()
                .pack(coder.field().random(random), received, i * (received.limit() / count));
          }
        });
  }

  private interface Damage {
    void apply(FamilyCoder coder, ByteBuffer codewords, ByteBuffer received);
  }

  private static <M, W, C extends Code<M, W> & Decoder<W, ?>> void add(
      C code, int lost, int added, int count, Damage damage) {
    try (FamilyCoder model = FamilyCoder.open(code, MODEL)) {
      int length = model.receivedLength(lost, added);
      var c =
          new Case(
              code + ", " + added + " added",
              options -> FamilyCoder.open(code, options),
              model.field().primeDegree(),
              length,
              ByteBuffer.allocate(count * model.messageBytes()),
              ByteBuffer.allocate(count * model.wordBytes()),
              ByteBuffer.allocate(count * model.wordBytes(length)),
              ByteBuffer.allocate(count * model.listSize() * model.messageBytes()),
              ByteBuffer.allocate(count));
      model.randomMessages(c.sent, new SplittableRandom(count));
      model.encode(c.sent, c.codewords);
      damage.apply(model, c.codewords, c.received);
      model.decode(length, c.received, c.messages, c.ranks);
      CASES.add(c);
    }
  }

  /** Returns so many items, which go round those of a case. */
  private static ByteBuffer cycled(Case c, ByteBuffer items, int count, boolean direct) {
    int bytes = items.limit() / c.ranks.limit() * count;
    ByteBuffer all = direct ? ByteBuffer.allocateDirect(bytes) : ByteBuffer.allocate(bytes);
    for (int at = 0; at < bytes; at += items.limit()) {
      all.put(at, items, 0, Math.min(items.limit(), bytes - at));
    }
    return all;
  }

  private static ByteBuffer spoilt(ByteBuffer expected) {
    byte[] noise = new byte[expected.limit()];
    Arrays.fill(noise, (byte) 0x55);
    return ByteBuffer.allocateDirect(noise.length).put(0, noise);
  }

  private static void check(Case c, FamilyCoder coder, int count, boolean direct) {
    ByteBuffer codewords = cycled(c, c.codewords, count, true);
    ByteBuffer messages = cycled(c, c.messages, count, true);
    ByteBuffer ranks = cycled(c, c.ranks, count, true);
    List<ByteBuffer> actual = List.of(spoilt(codewords), spoilt(messages), spoilt(ranks));
    coder.encode(cycled(c, c.sent, count, direct), actual.get(0));
    coder.decode(c.length, cycled(c, c.received, count, direct), actual.get(1), actual.get(2));
    String name = c.name + ", in a batch of " + count;
    assertEquals(-1, codewords.mismatch(actual.get(0)), "the codewords of " + name);
    assertEquals(-1, ranks.mismatch(actual.get(2)), "the ranks of " + name);
    assertEquals(-1, messages.mismatch(actual.get(1)), "the messages of " + name);
  }

  @ParameterizedTest
  @MethodSource("backends")
  void everyFamilyHasTheModelsAnswers(Backend backend) {
    boolean emulated = Boolean.getBoolean("gabidulin.emulated");
    for (Case c : CASES) {
      if (backend.engine() == Engine.GFNI && c.bits % 8 != 0) {
        continue;
      }
      try (FamilyCoder coder = c.opener.apply(backend.options().withVariableTime())) {
        assertNotEquals(Engine.REFERENCE, coder.engine(c.length, 1), c.name);
        check(c, coder, 1, false);
        check(c, coder, c.ranks.limit() + (c.bits <= 8 && !emulated ? 513 : 0), c.bits % 2 == 0);
      }
    }
  }

  @Test
  void constantTimeAndThreadsChangeNoAnswer() {
    BatchOptions threads = BatchOptions.defaults().withThreads(ForkJoinPool.commonPool(), 3);
    for (Case c : CASES) {
      boolean subspaces = c.name.startsWith("MV") || c.name.startsWith("KK");
      try (FamilyCoder coder = c.opener.apply(subspaces ? threads : threads.withConstantTime())) {
        check(c, coder, c.bits == 8 ? 9001 : c.ranks.limit(), true);
      }
    }
  }

  /** Else the comparison would say little of what lies beyond a guarantee. */
  @Test
  void theCasesHaveFailuresAndMiscorrections() {
    for (String family : List.of("twisted", "locations", "values", "extended")) {
      int failed = 0;
      int wrong = 0;
      for (Case c : CASES.stream().filter(each -> each.name.contains(family)).toList()) {
        int size = c.sent.limit() / c.ranks.limit();
        for (int i = 0; i < c.ranks.limit(); i++) {
          boolean decoded = c.ranks.get(i) != BatchDecoder.UNDECODABLE;
          failed += decoded ? 0 : 1;
          wrong +=
              decoded && !c.sent.slice(i * size, size).equals(c.messages.slice(i * size, size))
                  ? 1
                  : 0;
        }
      }
      assertTrue(failed > 20 && wrong > 2, family + ": " + failed + " and " + wrong);
    }
  }

  @Test
  void singleWordsHaveTheModelsAnswers() {
    var random = new SplittableRandom(1);
    TwistedCode twisted = twisted(plain(4, 4, 4, 2), 1);
    var interleaved = InterleavedCode.of(plain(2, 5, 5, 2), 2, Shared.LOCATIONS);
    var mv = MvCode.of(FiniteField.of(2, 6), 1, 2, 3);
    for (int i = 0; i < 120; i++) {
      var word = twisted.damage(twisted.encode(twisted.randomMessage(random)), i % 3, random);
      assertEquals(twisted.decode(word, step -> {}), twisted.decode(word));
      var words =
          interleaved.damage(interleaved.encode(interleaved.randomMessage(random)), i % 4, random);
      assertEquals(interleaved.decode(words, step -> {}), interleaved.decode(words));
      var vectors = mv.damage(mv.encode(mv.randomMessage(random)), i % 5, random);
      assertEquals(mv.decode(vectors, step -> {}), mv.decode(vectors));
    }
  }

  @Test
  void aRankAbove127IsDecodedInConstantTime() {
    var code = AugmentedCode.of(plain(2, 181, 181, 4), 399);
    var random = new SplittableRandom(1);
    try (FamilyCoder coder =
        FamilyCoder.open(code, BatchOptions.defaults().withEngine(Engine.CLMUL))) {
      ByteBuffer sent = ByteBuffer.allocateDirect(coder.messageBytes());
      ByteBuffer codeword = ByteBuffer.allocateDirect(coder.wordBytes());
      ByteBuffer received = ByteBuffer.allocateDirect(coder.wordBytes());
      ByteBuffer message = spoilt(sent);
      ByteBuffer rank = ByteBuffer.allocateDirect(1);
      coder.randomMessages(sent, random);
      coder.encode(sent, codeword);
      coder.damage(codeword, 168, random, received);
      coder.decode(received, message, rank);
      assertEquals(168, BatchDecoder.rank(rank.get(0)));
      assertEquals(sent, message);
    }
  }

  @Test
  void pastAKernelsLimitsAutoTakesTheModelAndANamedEngineRefuses() {
    var code = MvCode.of(FiniteField.of(2, 8), 1, 1, 1);
    ByteBuffer word =
        ByteBuffer.allocate(2 * 600)
            .put(0, Packing.pack(code.field(), code.encode(code.field().elements(1))), 0, 2);
    ByteBuffer message = ByteBuffer.allocate(1);
    try (FamilyCoder auto = FamilyCoder.open(code);
        FamilyCoder named =
            FamilyCoder.open(code, BatchOptions.defaults().withEngine(Engine.CLMUL))) {
      ByteBuffer rank = ByteBuffer.allocate(1);
      assertThrows(IllegalArgumentException.class, () -> named.decode(600, word, message, rank));
      assertEquals(0, message.get(0));
      auto.decode(600, word, message, rank);
      assertEquals(1, message.get(0));
    }
  }
}
