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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketFormatTest {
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
    "2,3,false",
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
