package org.gabidulin.codes.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.cyclotomic.CyclotomicCode;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.interleaved.InterleavedCode;
import org.gabidulin.codes.interleaved.Shared;
import org.gabidulin.codes.internal.Lists;
import org.gabidulin.codes.internal.Shape;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.codes.subspace.Subspaces;
import org.gabidulin.codes.twisted.TwistedCode;
import org.junit.jupiter.api.Test;

class FamilyCoderTest {
  private static final FiniteField FIELD = FiniteField.of(2, 5);
  private static final GabidulinCode BASE = GabidulinCode.of(FIELD, 5, 1);

  /** A family that the library does not know: a word is a plain one, backwards, in single lists. */
  private record Mirrored()
      implements Code<Element, List<Element>>, Decoder<List<Element>, DecodeResult<Element>> {
    private static List<Element> plain(List<List<Element>> word) {
      return Lists.of(5, i -> word.get(4 - i).get(0));
    }

    private static List<List<Element>> mirrored(List<Element> word) {
      return Lists.of(5, i -> List.of(word.get(4 - i)));
    }

    @Override
    public FiniteField field() {
      return FIELD;
    }

    @Override
    public int n() {
      return 5;
    }

    @Override
    public int k() {
      return 1;
    }

    @Override
    public int radius() {
      return 2;
    }

    @Override
    public List<List<Element>> encode(List<Element> message) {
      return mirrored(BASE.encode(message));
    }

    @Override
    public int rank(List<List<Element>> word) {
      return BASE.rank(plain(word));
    }

    @Override
    public List<Element> randomMessage(RandomGenerator random) {
      return BASE.randomMessage(random);
    }

    @Override
    public List<List<Element>> damage(List<List<Element>> word, int rank, RandomGenerator random) {
      return mirrored(BASE.damage(plain(word), rank, random));
    }

    @Override
    public DecodeResult<Element> decode(List<List<Element>> received) {
      return BASE.decode(plain(received));
    }
  }

  /** A buffer whose items do not begin at its start. */
  private static ByteBuffer offset(int bytes) {
    return ByteBuffer.allocate(3 + bytes).position(3);
  }

  private static List<FamilyCoder> coders() {
    FiniteField odd = FiniteField.of(3, 4);
    GabidulinCode ternary = GabidulinCode.of(odd, 4, 2);
    return List.of(
        FamilyCoder.open(new Mirrored()),
        FamilyCoder.open(BASE),
        FamilyCoder.open(TwistedCode.of(ternary, odd.alpha(), 1)),
        FamilyCoder.open(InterleavedCode.of(ternary, 3, Shared.LOCATIONS)),
        FamilyCoder.open(InterleavedCode.of(BASE, 2, Shared.LOCATIONS)),
        FamilyCoder.open(InterleavedCode.of(BASE, 2, Shared.VALUES)),
        FamilyCoder.open(AugmentedCode.of(ternary, 7), BatchOptions.defaults().withVariableTime()),
        FamilyCoder.open(KkCode.of(BASE)),
        FamilyCoder.open(KkCode.of(ternary)),
        FamilyCoder.open(MvCode.of(odd, 2, 1, 1)));
  }

  @Test
  void everyFamilyTakesItsMessagesThroughDamageAndBack() {
    for (FamilyCoder coder : coders()) {
      var random = new SplittableRandom(1);
      int length = coder.receivedLength(0, 1);
      ByteBuffer sent = offset(20 * coder.messageBytes());
      ByteBuffer words = offset(20 * coder.wordBytes());
      ByteBuffer received = offset(20 * coder.wordBytes(length));
      ByteBuffer messages = offset(sent.remaining());
      ByteBuffer ranks = offset(20);
      assertEquals(20, coder.randomMessages(sent, random));
      assertEquals(20, coder.encode(sent, words));
      assertEquals(20, coder.damage(words, 1, random, received));
      assertEquals(20, coder.decode(length, received, messages, ranks));
      assertEquals(sent, messages, coder.wordShape().toString());
      assertTrue(IntStream.range(3, 23).allMatch(i -> ranks.get(i) == 1));
    }
  }

  @Test
  void aNewFamilysShapesComeFromItsOwnWords() {
    assertEquals(List.of(5, 1), FamilyCoder.open(new Mirrored()).wordShape());
    assertEquals(Engine.REFERENCE, FamilyCoder.open(new Mirrored()).engine(1000));
    BatchOptions named = BatchOptions.defaults().withEngine(Engine.CLMUL);
    refused("only its reference decoder", () -> FamilyCoder.open(new Mirrored(), named));
    refused("finite field", () -> FamilyCoder.open(CyclotomicCode.of(CyclotomicField.of(5), 4, 2)));
  }

  private static void refused(String cause, Runnable call) {
    String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void badInputIsRefusedBeforeAnythingIsWritten() {
    var random = new SplittableRandom(1);
    for (FamilyCoder coder : coders()) {
      ByteBuffer sent = ByteBuffer.allocate(2 * coder.messageBytes()).put(0, (byte) 1);
      ByteBuffer words = ByteBuffer.allocate(2 * coder.wordBytes());
      coder.encode(sent, words);
      ByteBuffer out = ByteBuffer.allocate(200);
      ByteBuffer ranks = ByteBuffer.allocate(2);
      refused("no multiple", () -> coder.decode(words.slice(0, words.limit() - 1), out, ranks));
      refused("need", () -> coder.decode(words, out, ranks.slice(0, 1)));
      refused("overlaps", () -> coder.decode(words, words, ranks));
      refused("read-only", () -> coder.encode(sent, out.asReadOnlyBuffer()));
      refused("length must be", () -> coder.decode(0, words, out, ranks));
      refused("must be from 0", () -> coder.damage(words, 99, random, out));
      words.put(words.limit() - 1, (byte) 0xff);
      refused("word 1", () -> coder.decode(words, out, ranks));
      assertEquals(ByteBuffer.allocate(200), out);
      coder.close();
      assertThrows(IllegalStateException.class, () -> coder.encode(sent, out));
    }
    var mv = FamilyCoder.open(MvCode.of(FIELD, 1, 1, 2));
    ByteBuffer out = ByteBuffer.allocate(9);
    refused("message 1", () -> mv.encode(ByteBuffer.wrap(new byte[] {1, 2}), out));
    refused("no codeword", () -> mv.transmit(ByteBuffer.allocate(3), 0, 1, random, out));
    assertEquals(ByteBuffer.allocate(9), out);
  }

  /** Counts how often each received word arrives, of so many, when the message is zero. */
  private static Map<Object, Integer> tally(
      FamilyCoder coder, int lost, int rank, int count, Function<List<List<Element>>, Object> key) {
    var shape =
        new Shape(coder.field(), coder.wordShape()).withLength(coder.receivedLength(lost, rank));
    ByteBuffer words = ByteBuffer.allocate(count * coder.wordBytes());
    ByteBuffer received = ByteBuffer.allocate(count * shape.bytes());
    coder.encode(ByteBuffer.allocate(count * coder.messageBytes()), words);
    if (coder.isSubspaceCode()) {
      coder.transmit(words, lost, rank, new SplittableRandom(1), received);
    } else {
      coder.damage(words, rank, new SplittableRandom(1), received);
    }
    var counts = new HashMap<Object, Integer>();
    IntStream.range(0, count)
        .forEach(i -> counts.merge(key.apply(shape.get(received, i)), 1, Integer::sum));
    return counts;
  }

  private static void assertEven(int kinds, Map<Object, Integer> counts) {
    assertEquals(kinds, counts.size());
    double mean = counts.values().stream().mapToInt(c -> c).average().orElseThrow();
    double chiSquare =
        counts.values().stream().mapToDouble(c -> (c - mean) * (c - mean) / mean).sum();
    assertTrue(Math.abs(chiSquare - kinds) < 5 * Math.sqrt(2 * kinds), "chi-square " + chiSquare);
  }

  @Test
  void interleavedErrorsAreUniformAmongThoseOfTheirJointRank() {
    for (Shared shared : Shared.values()) {
      var code = InterleavedCode.of(GabidulinCode.of(FiniteField.of(2, 2), 2, 1), 2, shared);
      // A 4 × 2 matrix over GF(2) has rank 1 in 15·3 ways, and rank 2 in 15·14.
      assertEven(45, tally(FamilyCoder.open(code), 0, 1, 4500, word -> word));
      assertEven(210, tally(FamilyCoder.open(code), 0, 2, 21000, word -> word));
      assertEquals(Set.of(2), tally(FamilyCoder.open(code), 0, 2, 500, code::rank).keySet());
    }
    var tall =
        InterleavedCode.of(GabidulinCode.of(FiniteField.of(2, 21), 9, 1), 5, Shared.LOCATIONS);
    assertEquals(Set.of(7), tally(FamilyCoder.open(tall), 0, 7, 50, tall::rank).keySet());
  }

  @Test
  void subspacesArriveAsUniformBasesAtExactlyTheirDistance() {
    var code = KkCode.of(GabidulinCode.of(FiniteField.of(2, 2), 2, 1));
    // 3 lines are kept, each lies in 6 planes that are not the codeword, and a plane has 6 bases.
    assertEven(3 * 6 * 6, tally(FamilyCoder.open(code), 1, 1, 10800, word -> word));
    var mv = MvCode.of(FiniteField.of(2, 19), 1, 2, 4);
    List<List<Element>> sent = mv.encode(mv.field().elements(0, 0));
    assertEquals(
        Set.of(70),
        tally(FamilyCoder.open(mv), 1, 69, 5, word -> Subspaces.distance(mv.field(), sent, word))
            .keySet());
  }
}
