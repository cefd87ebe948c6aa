package org.gabidulin.codes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.numberfield.NumberField;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.cyclotomic.CyclotomicCode;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.numberfield.NumberFieldCode;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.codes.twisted.TwistedCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@link Code} and {@link Decoder} promise, for every family. */
class CodeTest {
  static Stream<Code<?, ?>> codes() {
    return Stream.of(
        GabidulinCode.of(BinaryField.of(9), 8, 3).withS(2).withSystematic(true),
        TwistedCode.of(
            GabidulinCode.of(FiniteField.of(3, 6), 6, 2), FiniteField.of(3, 6).alpha(), 1),
        AugmentedCode.of(GabidulinCode.of(FiniteField.of(9, 5), 5, 1), 8),
        NumberFieldCode.of(
            NumberField.of(
                Stream.of(1, 0, 0, 0, 0, 0, 0, 0, 1).map(Rational::of).toList(),
                Stream.of(0, 0, 0, 0, 0, 1).map(Rational::of).toList()),
            4,
            2),
        KkCode.of(GabidulinCode.of(FiniteField.of(4, 5), 5, 2)),
        MvCode.of(FiniteField.of(3, 4), 2, 2, 2),
        CyclotomicCode.of(CyclotomicField.of(7), 6, 2));
  }

  @ParameterizedTest
  @MethodSource("codes")
  <M, W, C extends Code<M, W> & Decoder<W, ?>> void errorsUpToTheRadiusAreCorrected(C code) {
    var random = new SplittableRandom(1);
    assertTrue(code.radius() > 0);
    for (int rank = 0; rank <= code.radius(); rank++) {
      List<M> message = code.randomMessage(random);
      List<W> codeword = code.encode(message);
      assertEquals(code.k(), message.size());
      assertEquals(code.n(), codeword.size());
      Object result = code.decode(code.damage(codeword, rank, random));
      if (result instanceof List<?> list) {
        assertTrue(list.contains(message));
      } else {
        assertEquals(new DecodeResult.Decoded<>(message, rank), result);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("codes")
  <M, W> void whatDoesNotFitIsRefused(Code<M, W> code) {
    var random = new SplittableRandom(2);
    List<M> message = code.randomMessage(random);
    List<W> codeword = code.encode(message);
    assertThrows(IllegalArgumentException.class, () -> code.encode(message.subList(1, code.k())));
    assertThrows(IllegalArgumentException.class, () -> code.damage(codeword, -1, random));
    assertThrows(IllegalArgumentException.class, () -> code.damage(codeword, 99, random));
  }

  @Test
  void aPuncturedCodeLeavesOutItsPositions() {
    var code = GabidulinCode.of(BinaryField.of(8), 8, 3).withS(3);
    List<Element> message = code.field().elements(7, 0, 200);
    var expected = new ArrayList<>(code.encode(message));
    expected.remove(5);
    expected.remove(0);
    assertEquals(expected, code.punctured(Set.of(0, 5)).encode(message));
    assertThrows(IllegalArgumentException.class, () -> code.punctured(Set.of(8)));
    assertThrows(IllegalArgumentException.class, () -> code.punctured(Set.of(0, 1, 2, 3, 4, 5)));
  }

  @Test
  void theChanceOfMiscorrectionIsTheShareOfWordsThatDecode() {
    var code = GabidulinCode.of(BinaryField.of(3), 3, 1);
    long decoded =
        IntStream.range(0, 512)
            .mapToObj(
                word -> code.decode(code.field().elements(word & 7, (word >> 3) & 7, word >> 6)))
            .filter(DecodeResult.Decoded.class::isInstance)
            .count();
    assertEquals(decoded / 512.0, code.miscorrection().doubleValue());
  }

  @Test
  void packedWordsAreLittleEndianAndComeBack() {
    FiniteField field = BinaryField.of(13);
    List<List<Element>> words = List.of(field.elements(0x1234, 1), field.elements(0, 0x1fff));
    ByteBuffer packed = Packing.pack(field, words);
    assertEquals(ByteBuffer.wrap(new byte[] {0x34, 0x12, 1, 0, 0, 0, -1, 0x1f}), packed);
    assertEquals(words, Packing.unpack(field, packed, 2));
    assertThrows(IllegalArgumentException.class, () -> Packing.unpack(field, packed, 3));
    assertThrows(
        IllegalArgumentException.class,
        () -> Packing.pack(field, List.of(field.elements(1), field.elements(1, 2))));
  }
}
