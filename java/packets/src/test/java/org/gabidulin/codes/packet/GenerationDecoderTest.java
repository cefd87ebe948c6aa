package org.gabidulin.codes.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.Outcome.Lost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class GenerationDecoderTest {
  private static final PacketOptions EARLY = PacketOptions.defaults();
  private static final PacketOptions AT_CLOSING = EARLY.withEarlyDelivery(false);
  private static final PacketFormat SMALL = new PacketFormat(Mixing.GF256_11D, 16, 12, 170);

  private final SplittableRandom random = new SplittableRandom(1);

  static Stream<PacketFormat> formats() {
    return Stream.of(
        PacketFormat.standard(),
        new PacketFormat(Mixing.GF256_11D, 1, 1, 1),
        new PacketFormat(Mixing.GF256_11B, 5, 5, 69),
        new PacketFormat(Mixing.GF256_11B, 6, 1, 1),
        new PacketFormat(Mixing.GF256_11B, 17, 12, 1399),
        new PacketFormat(Mixing.GF256_11D, 18, 15, 69),
        new PacketFormat(Mixing.GF256_11D, 32, 26, 200),
        new PacketFormat(Mixing.GF2, 13, 9, 69),
        new PacketFormat(Mixing.GF2, 51, 48, 1),
        new PacketFormat(Mixing.GF2, 64, 60, 200));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void repairsAndReportsAllDamageWithinTheBound(PacketFormat format) {
    int redundancy = format.n() - format.k();
    Sent sent = Sent.full(format, random);
    for (int inject = 0; 2 * inject <= redundancy; inject++) {
      for (int lose = 0; lose + 2 * inject <= redundancy; lose++) {
        for (boolean mix : new boolean[] {false, true}) {
          List<byte[]> received =
              new Damage(mix, lose, inject).transmit(format, sent.packets(), random);
          assertTrue(sent.matches(sent.decode(EARLY, received)));
          Outcome outcome = sent.decode(AT_CLOSING, received);
          assertTrue(sent.matches(outcome));
          if (lose == 0 || inject == 0) {
            assertEquals(new Repairs(lose + inject, inject, 0), ((Delivered) outcome).repairs());
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Mixing.class)
  void repairsRandomPollutionPastHalfTheDistance(Mixing mixing) {
    PacketFormat format = new PacketFormat(mixing, 16, 12, 170);
    Sent sent = Sent.full(format, random);
    Damage channel = new Damage(true, 0, 3);
    for (int trial = 0; trial < 300; trial++) {
      assertTrue(
          sent.matches(sent.decode(EARLY, channel.transmit(format, sent.packets(), random))));
    }
  }

  @Test
  void repairsEightAddedPacketsOfNoise() {
    Sent sent = Sent.full(SMALL, random);
    List<byte[]> all = new ArrayList<>(sent.packets());
    Stream.generate(() -> Sent.noise(sent.header(), random)).limit(8).forEach(all::add);
    Outcome outcome = sent.decode(AT_CLOSING, new Damage(true, 0, 0).transmit(SMALL, all, random));
    assertTrue(sent.matches(outcome));
    assertEquals(new Repairs(0, 8, 0), ((Delivered) outcome).repairs());
  }

  @ParameterizedTest
  @CsvSource({"5,0", "0,4", "0,6", "4,1", "3,1", "16,0"})
  void reportsALossWhenTheDamageIsTooMuch(int lose, int inject) {
    Sent sent = Sent.full(SMALL, random);
    List<byte[]> received = new Damage(true, lose, inject).transmit(SMALL, sent.packets(), random);
    assertEquals(new Lost(sent.header(), 1), sent.decode(EARLY, received));
  }

  @ParameterizedTest
  @CsvSource({"12,0,14", "12,3,15", "12,4,16", "11,0,14", "16,0,16"})
  void deliversEarlyAtExactlyTheStatedAgreement(int k, int margin, int agreement) {
    Sent sent = Sent.full(new PacketFormat(Mixing.GF256_11D, 16, k, 17), random);
    GenerationDecoder decoder = new GenerationDecoder(EARLY.withMargin(margin));
    decoder.open(sent.header());
    for (int count = 1; count <= 16; count++) {
      ByteBuffer packet = ByteBuffer.wrap(sent.packets().get(16 - count));
      assertEquals(count >= agreement, decoder.accept(packet).isPresent());
    }
  }

  @Test
  void closingNeedsTheMargin() {
    Sent sent = Sent.full(SMALL, random);
    assertTrue(sent.matches(sent.decode(EARLY.withMargin(1), sent.packets().subList(3, 16))));
    assertInstanceOf(Lost.class, sent.decode(EARLY.withMargin(1), sent.packets().subList(4, 16)));
  }

  @Test
  void dropsAndCountsDependentAndMalformedPackets() {
    Sent sent = Sent.full(SMALL, random);
    byte[] first = sent.packets().get(0);
    List<byte[]> received = new ArrayList<>();
    received.add(Sent.relabelled(new byte[first.length], sent.header()));
    received.add(new byte[0]);
    received.add(Arrays.copyOf(first, first.length - 1));
    received.add(Arrays.copyOf(first, first.length + 1));
    received.add(Sent.relabelled(first, sent.headerAt(1)));
    for (int copy = 0; copy < 20; copy++) {
      received.addAll(sent.packets().subList(2, 14));
    }
    for (PacketOptions options : List.of(EARLY, AT_CLOSING)) {
      Outcome outcome = sent.decode(options, received);
      assertTrue(sent.matches(outcome));
      assertEquals(new Repairs(4, 0, 5 + 19 * 12), ((Delivered) outcome).repairs());
    }
  }

  @Test
  void anyOneWrongByteIsRepaired() {
    PacketFormat format = new PacketFormat(Mixing.GF256_11D, 8, 6, 34);
    Sent sent = Sent.full(format, random);
    for (int victim : new int[] {0, 7}) {
      for (int at = 0; at < format.packetSize(); at++) {
        List<byte[]> received = new ArrayList<>(sent.packets());
        received.set(victim, received.get(victim).clone());
        received.get(victim)[at] ^= 0x40;
        assertTrue(sent.matches(sent.decode(EARLY, received)), "byte " + at);
      }
    }
  }

  @Test
  void anEarlyForgeryDoesNotDisplaceTheHonestPacket() {
    Sent sent = Sent.full(SMALL, random);
    List<byte[]> received =
        new Damage(false, 0, 3).transmit(SMALL, sent.packets().subList(0, 3), random);
    received.addAll(sent.packets().subList(0, 15));
    Outcome outcome = sent.decode(AT_CLOSING, received);
    assertEquals(new Repairs(1, 3, 0), ((Delivered) outcome).repairs());
  }

  @Test
  void theChecksumBindsTheStreamAndTheNumber() {
    Sent sent = Sent.full(SMALL, random);
    for (PacketHeader other : List.of(sent.headerAt(1), new PacketHeader(SMALL, 5, 0))) {
      List<byte[]> moved = sent.packets().stream().map(p -> Sent.relabelled(p, other)).toList();
      assertInstanceOf(Lost.class, new Sent(other, sent.data(), moved).decode(EARLY, moved));
    }
  }

  @ParameterizedTest
  @EnumSource(Mixing.class)
  void theEncodersFurtherCombinationsAloneSuffice(Mixing mixing) {
    PacketFormat format = new PacketFormat(mixing, 16, 12, 69);
    ByteBuffer data = ByteBuffer.wrap(new byte[] {1, 2, 3});
    EncodedGeneration generation =
        new PacketEncoder(format, EARLY.withSeed(1)).encode(data.duplicate(), true);
    List<byte[]> further = Stream.generate(generation::next).limit(40).toList().subList(16, 40);
    Sent sent = new Sent(generation.header(), data, further);
    assertTrue(sent.matches(sent.decode(EARLY, further)));
  }

  @Test
  void takesSlicedReadOnlyAndDirectBuffersOfEitherOrder() {
    Sent sent = Sent.full(SMALL, random);
    GenerationDecoder decoder = new GenerationDecoder(EARLY);
    assertThrows(IllegalStateException.class, decoder::close);
    for (ByteBuffer room : List.of(ByteBuffer.allocate(999), ByteBuffer.allocateDirect(999))) {
      decoder.open(sent.header());
      for (byte[] packet : sent.packets().subList(4, 16)) {
        ByteBuffer view = room.put(10, packet).slice(3, packet.length + 7).asReadOnlyBuffer();
        assertFalse(decoder.accept(view.position(7).order(ByteOrder.LITTLE_ENDIAN)).isPresent());
        assertEquals(7, view.position());
      }
      assertTrue(sent.matches(decoder.close()));
    }
  }
}
