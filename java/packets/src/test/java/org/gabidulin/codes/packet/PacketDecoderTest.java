package org.gabidulin.codes.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.Outcome.Lost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PacketDecoderTest {
  private static final PacketFormat FORMAT = new PacketFormat(Mixing.GF256_11D, 16, 12, 17);
  private static final int TIMEOUT = 1000;
  private static final int LIMIT = 64;

  private final Random random = new Random(2);
  private long now = Long.MAX_VALUE - 2 * TIMEOUT; // a clock may wrap
  private final PacketOptions options =
      PacketOptions.defaults()
          .withClock(() -> now)
          .withTimeout(Duration.ofNanos(TIMEOUT))
          .withLimits(LIMIT, 1 << 20);
  private final List<Sent> honest = stream(1, 200);
  private final List<String> story = new ArrayList<>();
  private PacketDecoder decoder = new PacketDecoder(options, this::note);

  private List<Sent> stream(long seed, int count) {
    PacketEncoder encoder = new PacketEncoder(FORMAT, options.withSeed(seed));
    return IntStream.range(0, count)
        .mapToObj(i -> Sent.next(encoder, 50, i == count - 1, random))
        .toList();
  }

  private void note(Outcome outcome) {
    long number = outcome.header().generation();
    if (outcome.header().stream() != honest.get(0).header().stream()) {
      return;
    }
    if (outcome instanceof Lost lost) {
      story.add("lost " + number + "+" + lost.count());
    } else {
      story.add((honest.get((int) number).matches(outcome) ? "" : "wrong ") + number);
      assertEquals(number == honest.size() - 1, ((Delivered) outcome).last());
    }
  }

  private void give(byte[] packet) {
    decoder.accept(ByteBuffer.wrap(packet));
    assertTrue(decoder.openGenerations() <= LIMIT);
  }

  private void give(int generation, int packets) {
    honest.get(generation).packets().subList(0, packets).forEach(this::give);
  }

  private void pass(int time) {
    now += time;
    decoder.expire();
  }

  private static List<String> range(int from, int to) {
    return IntStream.range(from, to).mapToObj(String::valueOf).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void shuffledPacketsComeOutInOrder(boolean early) {
    decoder = new PacketDecoder(options.withEarlyDelivery(early), this::note);
    for (int first = 0; first < 200; first += 20) {
      List<byte[]> packets = new ArrayList<>();
      honest.subList(first, first + 20).forEach(sent -> packets.addAll(sent.packets()));
      Collections.shuffle(packets, random);
      packets.forEach(this::give);
    }
    decoder.finish();
    assertEquals(range(0, 200), story);
    assertEquals(0, decoder.openGenerations());
  }

  @Test
  void aGenerationShortOfEarlyAgreementWaitsForTheNextOne() {
    give(0, 12);
    assertEquals(List.of(), story);
    give(1, 16);
    assertEquals(range(0, 2), story);
    decoder.finish();
    assertEquals(new Repairs(4, 0, 0), decoder.repairs());
  }

  @Test
  void whatEarlyDeliveryDidNotWaitForIsLostOnlyIfItNeverComes() {
    List<Outcome> outcomes = new ArrayList<>();
    decoder = new PacketDecoder(options, outcomes::add);
    give(0, 16);
    assertEquals(new Repairs(0, 0, 0), ((Delivered) outcomes.get(0)).repairs());
    give(1, 15);
    decoder.finish();
    assertEquals(new Repairs(1, 0, 0), decoder.repairs());
  }

  @Test
  void lossesAreReportedInTheirPlace() {
    give(0, 16);
    give(1, 11);
    give(2, 16);
    give(3, 2);
    give(150, 16);
    give(152, 9);
    pass(TIMEOUT);
    assertEquals(List.of("0", "lost 1+1", "2", "lost 3+147", "150", "lost 151+2"), story);
  }

  @Test
  void aSparseLastGenerationIsLostAtTheEndOfInput() {
    give(0, 16);
    give(1, 1);
    decoder.finish();
    assertEquals(List.of("0", "lost 1+1"), story);
  }

  @Test
  void aDecidedGenerationNeverReopens() {
    give(0, 16);
    give(1, 11);
    pass(1000 * TIMEOUT);
    give(0, 16);
    give(1, 16);
    assertEquals(0, decoder.openGenerations());
    assertEquals(List.of("0", "lost 1+1"), story);
  }

  @Test
  void aFewForgedPacketsDoNotMoveTheWindowOfAnIdleStream() {
    give(0, 16);
    for (int i = 0; i < 4; i++) {
      byte[] forged = Sent.noise(honest.get(1).header(), random);
      give(forged);
      give(forged);
      give(Sent.noise(honest.get(2).header(), random));
    }
    pass(TIMEOUT);
    assertEquals(0, decoder.openGenerations());
    give(1, 16);
    give(2, 16);
    assertEquals(range(0, 3), story);
  }

  @Test
  void theHonestStreamArrivesAmongAMillionForgedNumbers() {
    PacketHeader header = honest.get(0).header();
    byte[] noise = Sent.noise(header, random);
    for (Sent sent : honest) {
      for (byte[] packet : sent.packets()) {
        give(packet);
        for (int i = 0; i < 315; i++) {
          long stream = i % 2 == 0 ? header.stream() : random.nextLong();
          give(Sent.relabelled(noise, new PacketHeader(FORMAT, stream, random.nextLong() >>> 16)));
        }
      }
    }
    decoder.finish();
    assertEquals(range(0, 200), story);
    assertTrue(decoder.repairs().packetsDropped() > 1_000_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 16})
  void fullerForgedGenerationsDoNotPushHonestOnesOut(int fill) {
    for (Sent sent : honest.subList(0, 30)) {
      for (byte[] packet : sent.packets()) {
        give(packet);
        PacketHeader far = sent.headerAt(1000 + random.nextInt(1 << 30));
        IntStream.range(0, fill).forEach(i -> give(Sent.noise(far, random)));
        pass(1);
      }
    }
    pass(5 * TIMEOUT);
    assertEquals(range(0, 30), story);
    assertEquals(0, decoder.openGenerations());
  }

  @Test
  void aReplayFromFarAheadDoesNotOvertakeALiveStream() {
    give(0, 16);
    give(50, 16);
    for (int generation = 1; generation < 60; generation++) {
      pass(TIMEOUT / 2);
      give(generation, 16);
    }
    assertEquals(range(0, 60), story);
  }

  @Test
  void manyShortStreamsDoNotMakeItForgetALongOne() {
    IntStream.range(0, 5).forEach(generation -> give(generation, 16));
    for (int seed = 2; seed < 3 * LIMIT; seed++) {
      stream(seed, 1).get(0).packets().forEach(this::give);
    }
    IntStream.range(0, 6).forEach(generation -> give(generation, 16));
    assertEquals(range(0, 6), story);
  }

  @Test
  void otherFormatsCanBeKeptOut() {
    decoder = new PacketDecoder(options.withOnlyFormat(FORMAT), this::note);
    give(Sent.noise(new PacketHeader(PacketFormat.standard(), 9, 0), random));
    assertEquals(0, decoder.openGenerations());
    give(0, 16);
    assertEquals(range(0, 1), story);
  }

  @Test
  void largePacketsAreBoundedByTheirBytes() {
    PacketFormat large = new PacketFormat(Mixing.GF2, 64, 60, 60_000);
    for (int generation = 0; generation < 40; generation++) {
      give(Sent.noise(new PacketHeader(large, 9, generation), random));
    }
    assertEquals((1 << 20) / large.packetSize(), decoder.openGenerations());
  }
}
