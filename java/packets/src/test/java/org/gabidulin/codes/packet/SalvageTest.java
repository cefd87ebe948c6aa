package org.gabidulin.codes.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.Outcome.Lost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SalvageTest {
  private static final PacketOptions PLAIN = PacketOptions.defaults();
  private static final PacketOptions SALVAGE = PLAIN.withSalvage(true);
  private static final PacketFormat FORMAT = new PacketFormat(Mixing.GF256_11D, 16, 12, 170);

  private final SplittableRandom random = new SplittableRandom(2);
  private final Sent sent = Sent.full(FORMAT, random);

  @ParameterizedTest
  @EnumSource(Mixing.class)
  void repairsAFlipInEveryPacketIfNoLaneHasMoreThanTwo(Mixing mixing) {
    PacketFormat format = new PacketFormat(mixing, 16, 12, 170);
    Sent whole = Sent.full(format, random);
    List<byte[]> received = new Damage(true, 0, 0).transmit(format, whole.packets(), random);
    for (int i = 0; i < 16; i++) {
      received.get(i)[format.packetSize() - 170 + 10 * i + i / 2] ^= 2;
    }
    assertInstanceOf(Lost.class, whole.decode(PLAIN, received));
    Outcome outcome = whole.decode(SALVAGE, received);
    assertTrue(whole.matches(outcome));
    assertEquals(new Repairs(16, 16, 0), ((Delivered) outcome).repairs());
  }

  @Test
  void repairsTwoFlipsInEveryLaneOfTheStandardFormat() {
    PacketFormat format = PacketFormat.standard();
    Sent whole = Sent.full(format, random);
    List<byte[]> received = whole.packets().stream().map(byte[]::clone).toList();
    for (int lane = 0; lane < 83; lane++) {
      int plane = format.packetSize() - format.payloadSize() + lane;
      received.get(lane % 16)[plane] ^= 1;
      received.get((lane + 5) % 16)[plane + 83] ^= 4;
    }
    assertInstanceOf(Lost.class, whole.decode(PLAIN, received));
    assertTrue(whole.matches(whole.decode(SALVAGE, received)));
  }

  @ParameterizedTest
  @CsvSource({"3,1", "2,2", "1,3", "0,4"})
  void aChangedPacketCostsNoMoreThanALostOne(int lose, int change) {
    List<byte[]> received =
        new Damage(false, 0, change).transmit(FORMAT, sent.packets().subList(lose, 16), random);
    assertInstanceOf(Lost.class, sent.decode(PLAIN, received));
    assertInstanceOf(Lost.class, sent.decode(SALVAGE.withMargin(1), received));
    Outcome outcome = sent.decode(SALVAGE, received);
    assertTrue(sent.matches(outcome));
    assertEquals(new Repairs(4, change, 0), ((Delivered) outcome).repairs());
  }

  @Test
  void runsOnlyAtClosingAndAgainAfterMorePackets() {
    GenerationDecoder decoder = new GenerationDecoder(SALVAGE);
    decoder.open(sent.header());
    decoder.accept(ByteBuffer.wrap(Sent.noise(sent.header(), random)));
    for (byte[] packet : sent.packets().subList(0, 12)) {
      assertInstanceOf(Lost.class, decoder.close());
      assertFalse(decoder.accept(ByteBuffer.wrap(packet)).isPresent());
    }
    assertTrue(sent.matches(decoder.close()));
  }

  @Test
  void twoResultsWithRightChecksumsAreAsGoodAsNone() {
    byte[] data = sent.data().array().clone();
    data[data.length - 1] ^= 1;
    EncodedGeneration rival =
        new PacketEncoder(FORMAT, PLAIN.withSeed(7)).encode(ByteBuffer.wrap(data), false);
    // The two generations share their first eleven packets.
    byte[] forged = sent.packets().stream().map(packet -> rival.next()).toList().get(15);
    for (int place : new int[] {0, 12}) {
      List<byte[]> received = new ArrayList<>(sent.packets().subList(0, 12));
      received.add(place, forged);
      assertInstanceOf(Lost.class, sent.decode(SALVAGE, received));
    }
  }

  @Test
  void hopelessGenerationsUseUpTheBudgetButNeverThatForOneSuspect() {
    GenerationDecoder decoder = new GenerationDecoder(SALVAGE);
    for (int i = 0; i < 12; i++) {
      assertInstanceOf(Lost.class, close(decoder, 0, 5));
    }
    assertInstanceOf(Lost.class, close(decoder, 0, 4));
    assertTrue(sent.matches(close(decoder, 3, 1)));
    assertTrue(sent.matches(close(decoder, 0, 4)));
  }

  private Outcome close(GenerationDecoder decoder, int lose, int change) {
    decoder.open(sent.header());
    new Damage(false, 0, change)
        .transmit(FORMAT, sent.packets().subList(lose, 16), random)
        .forEach(packet -> decoder.accept(ByteBuffer.wrap(packet)));
    return decoder.close();
  }
}
