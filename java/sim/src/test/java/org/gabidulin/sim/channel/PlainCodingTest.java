package org.gabidulin.sim.channel;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.junit.jupiter.api.Test;

class PlainCodingTest {
  private static final PacketFormat SMALL = new PacketFormat(Mixing.GF256_11D, 16, 12, 170);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void plainCodingRepairsALossButNotAForgery() {
    PlainCoding plain = new PlainCoding(SMALL);
    byte[] data = new byte[12 * 170];
    random.nextBytes(data);
    List<byte[]> sent = plain.encode(0, data, random);
    assertTrue(
        Arrays.equals(
            data,
            plain.decode(new Channel(true, 3, 0).transmit(SMALL, sent, random)).orElseThrow()));
    assertFalse(
        Arrays.equals(
            data,
            plain.decode(new Channel(true, 0, 1).transmit(SMALL, sent, random)).orElseThrow()));
    assertTrue(plain.decode(sent.subList(0, 11)).isEmpty());
  }
}
