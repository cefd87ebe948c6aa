package org.gabidulin.codes.packet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.packet.LaneElements.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PacketFormatTest {
  private static final String FORMATS = "org.gabidulin.codes.packet.GenerationDecoderTest#formats";

  private final SplittableRandom random = new SplittableRandom(4);

  @Test
  void theDefaultFillsAnEthernetFrame() {
    assertEquals(new PacketFormat(Mixing.GF256_11D, 16, 12, 1408), PacketFormat.standard());
    assertEquals(1411, PacketFormat.standard().payloadSize());
    assertEquals(1452, PacketFormat.standard().packetSize());
    for (int n = 1; n <= 64; n++) {
      assertTrue(PacketFormat.of(Mixing.GF2, n, 1).packetSize() <= 1452);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GF256_11D,33,12,17,n must",
    "GF2,65,12,17,n must",
    "GF2,0,0,17,n must",
    "GF2,16,0,17,k must",
    "GF2,16,17,17,k must",
    "GF2,16,12,0,the payload",
    "GF2,16,12,2147483647,the payload"
  })
  void impossibleSizesAreRefusedWithTheCause(
      Mixing mixing, int n, int k, int payload, String cause) {
    Exception e =
        assertThrows(IllegalArgumentException.class, () -> new PacketFormat(mixing, n, k, payload));
    assertTrue(e.getMessage().startsWith(cause), e.getMessage());
  }

  @Test
  void aHeaderSurvivesWritingButNoFlippedBit() {
    PacketHeader header = new PacketHeader(PacketFormat.of(Mixing.GF2, 64, 64), -2, (1L << 48) - 1);
    assertEquals(Optional.of(header), PacketHeader.read(ByteBuffer.wrap(header.toBytes())));
    for (int bit = 0; bit < 8 * PacketHeader.SIZE; bit++) {
      byte[] bytes = header.toBytes();
      bytes[bit / 8] ^= (byte) (1 << (bit % 8));
      assertEquals(Optional.empty(), PacketHeader.read(ByteBuffer.wrap(bytes)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2,2,false",
    "3,207,false",
    "3,127,false",
    "4,0,false",
    "4,17,false",
    "5,255,false",
    "6,132,false",
    "4,11,true"
  })
  void anImpossibleHeaderIsRefusedDespiteItsChecksum(int at, int value, boolean possible) {
    ByteBuffer bytes = ByteBuffer.wrap(new PacketHeader(PacketFormat.standard(), 1, 2).toBytes());
    CRC32C crc = new CRC32C();
    crc.update(bytes.put(at, (byte) value).array(), 0, 21);
    assertEquals(possible, PacketHeader.read(bytes.putInt(21, (int) crc.getValue())).isPresent());
  }

  @ParameterizedTest
  @MethodSource(FORMATS)
  void theLanesFormAFieldWhoseFrobeniusIsThe256thPower(PacketFormat format) {
    LaneElements field = Sent.elements(format);
    for (int trial = 0; trial < 20; trial++) {
      byte[] bytes = new byte[field.degree()];
      for (int terms = 0; terms <= trial * trial; terms++) {
        bytes[random.nextInt(bytes.length)] = (byte) (1 + random.nextInt(255));
      }
      Element u = new Element(bytes);
      assertEquals(field.one(), field.multiply(u, field.inverse(u)));
      Element power = u;
      for (int i = 0; i < 8; i++) {
        power = field.multiply(power, power);
      }
      assertEquals(power, field.frobenius(u, 1));
      assertEquals(u, field.frobenius(power, -1));
    }
    assertThrows(ArithmeticException.class, () -> field.inverse(field.zero()));
  }

  @ParameterizedTest
  @MethodSource(FORMATS)
  void aLaneIsAGabidulinCodewordOfTheReferenceModel(PacketFormat format) {
    Sent sent = Sent.full(format, random);
    LaneElements elements = Sent.elements(format);
    SkewRing<Element> ring = SkewRing.of(elements, 1);
    List<Element> points = LaneDecoder.points(format, elements);
    int lane = random.nextInt(format.lanes());
    List<Element> word = new ArrayList<>();
    for (byte[] packet : sent.packets()) {
      byte[] entry = new byte[ring.field().degree()];
      for (int p = 0; p < entry.length; p++) {
        entry[p] = packet[packet.length - format.payloadSize() + p * format.lanes() + lane];
      }
      word.add(new Element(entry));
    }
    SkewPolynomial<Element> f =
        ring.interpolate(points.subList(0, format.k()), word.subList(0, format.k()));
    assertEquals(word, points.stream().map(point -> ring.evaluate(f, point)).toList());
  }

  @Test
  void dataOfAnyLengthIsCutIntoGenerationsAndOnlyTheFinalOneIsLast() {
    PacketFormat format = new PacketFormat(Mixing.GF2, 3, 2, 1);
    for (int length = 0; length <= 3 * format.capacity(); length++) {
      ByteBuffer data = ByteBuffer.allocate(length);
      random.nextBytes(data.array());
      ByteBuffer back = ByteBuffer.allocate(length);
      List<Boolean> lasts = new ArrayList<>();
      PacketDecoder decoder =
          new PacketDecoder(
              PacketOptions.defaults(),
              outcome -> {
                back.put(((Outcome.Delivered) outcome).data());
                lasts.add(((Outcome.Delivered) outcome).last());
              });
      PacketEncoder encoder = new PacketEncoder(format);
      do {
        EncodedGeneration generation = encoder.encode(data, true);
        for (int i = 0; i < 3; i++) {
          decoder.accept(ByteBuffer.wrap(generation.next()));
        }
      } while (data.hasRemaining());
      assertArrayEquals(data.array(), back.array());
      assertTrue(lasts.remove(lasts.size() - 1));
      assertFalse(lasts.contains(true));
      assertThrows(IllegalStateException.class, () -> encoder.encode(data, true));
    }
  }

  @Test
  void eachStreamGetsItsOwnId() {
    ByteBuffer nothing = ByteBuffer.allocate(0);
    assertNotEquals(
        new PacketEncoder(PacketFormat.standard()).encode(nothing, true).header().stream(),
        new PacketEncoder(PacketFormat.standard()).encode(nothing, true).header().stream());
  }

  @Test
  void aBufferWithoutRoomIsRefusedAndCostsNoPacket() {
    EncodedGeneration generation =
        new PacketEncoder(PacketFormat.standard()).encode(ByteBuffer.allocate(1), true);
    assertThrows(IllegalArgumentException.class, () -> generation.next(ByteBuffer.allocate(1451)));
    assertEquals(1, generation.next()[PacketHeader.SIZE]);
  }
}
