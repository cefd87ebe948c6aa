package org.gabidulin.codes.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecoderTest {
  private final SplittableRandom random = new SplittableRandom(3);
  private long now;
  private final PacketOptions options =
      PacketOptions.defaults()
          .withSeed(3)
          .withExtra(3)
          .withLimits(16, 1 << 20)
          .withClock(() -> now);
  private final List<byte[]> out = new ArrayList<>();
  private final Recoder recoder = new Recoder(options, this::keep);
  private final Sent sent = Sent.full(new PacketFormat(Mixing.GF256_11D, 16, 12, 69), random);

  private void keep(ByteBuffer packet) {
    byte[] bytes = new byte[packet.remaining()];
    packet.get(bytes);
    out.add(bytes);
  }

  private boolean give(byte[] packet) {
    return recoder.accept(ByteBuffer.wrap(packet));
  }

  @ParameterizedTest
  @EnumSource(Mixing.class)
  void emitsANewCombinationForEachNewPacketAndThenItsExtras(Mixing mixing) {
    Sent first = Sent.full(new PacketFormat(mixing, 16, 12, 69), random);
    for (byte[] packet : first.packets()) {
      assertTrue(give(packet));
      assertFalse(give(packet));
      assertFalse(give(out.get(0)));
    }
    assertEquals(16 + 3, out.size());
    assertEquals(32, recoder.packetsDropped());
    Outcome outcome = first.decode(options.withEarlyDelivery(false), out.subList(0, 16));
    assertTrue(first.matches(outcome));
    assertEquals(new Repairs(0, 0, 0), ((Delivered) outcome).repairs());
  }

  @Test
  void aStalledGenerationGetsItsExtrasOnceAndIsForgottenLater() {
    sent.packets().subList(0, 13).forEach(this::give);
    recoder.expire();
    assertEquals(13, out.size());
    now += options.timeout().toNanos() / 8;
    recoder.expire();
    assertEquals(16, out.size());
    now += options.timeout().toNanos();
    recoder.expire();
    assertEquals(16, out.size());
    assertEquals(0, recoder.openGenerations());
  }

  @Test
  void givesMoreOnDemandAndPaysItsExtrasAtTheEnd() {
    ByteBuffer room = ByteBuffer.allocate(12 * sent.header().format().packetSize());
    assertFalse(recoder.recode(sent.header(), room));
    sent.packets().subList(0, 12).forEach(this::give);
    List<byte[]> more = new ArrayList<>();
    for (int i = 0; i < 14; i++) {
      assertTrue(recoder.recode(sent.header(), room.clear()));
      more.add(new byte[room.position()]);
      room.get(0, more.get(i));
    }
    assertTrue(sent.matches(sent.decode(options, more)));
    recoder.finish();
    assertEquals(12 + 3, out.size());
  }

  @Test
  void aFloodIsNeitherHeldNorAmplified() {
    for (int number = 1; number <= 1000; number++) {
      give(Sent.noise(sent.headerAt(number), random));
      assertTrue(recoder.openGenerations() <= 16);
    }
    recoder.finish();
    assertEquals(1000, out.size());
    for (int i = 0; i < 100; i++) {
      assertEquals(i < 32, give(Sent.noise(sent.header(), random)));
    }
  }
}
