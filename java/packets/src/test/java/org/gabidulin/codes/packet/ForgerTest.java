package org.gabidulin.codes.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.internal.algebra.LanesTest;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A forger who knows the code and the data, and whose rival generation has a right checksum. */
class ForgerTest {
  private static final PacketOptions EARLY = PacketOptions.defaults();

  enum Trick {
    ONE_LANE,
    A_LANE_EACH,
    LOW_RANK,
    RIVAL_GENERATION,
    FORGED_COEFFICIENTS,
    ZERO_COEFFICIENTS,
    NOISE
  }

  private final Random random = new Random(5);

  private PacketFormat randomFormat() {
    int n = 3 + random.nextInt(random.nextInt(10) == 0 ? 20 : 14);
    int k = Math.max(1, n - 1 - random.nextInt(7));
    Mixing mixing = List.of(Mixing.values()).get(random.nextInt(3));
    return new PacketFormat(mixing, n, k, Shape.laneSize(n) * (1 + random.nextInt(6)));
  }

  /** The nearest kind of rival: a valid generation that differs in one byte, and the checksum. */
  private static Sent rivalOf(Sent sent) {
    PacketFormat format = sent.header().format();
    byte[] data = sent.data().array().clone();
    data[data.length - 1] ^= 1;
    EncodedGeneration rival =
        new PacketEncoder(format, EARLY.withSeed(7)).encode(ByteBuffer.wrap(data), false);
    assertEquals(sent.header(), rival.header());
    return new Sent(
        rival.header(),
        ByteBuffer.wrap(data),
        sent.packets().stream().map(p -> rival.next()).toList());
  }

  /** Forgeries of the last packets, which the rival generation does not share. */
  private List<byte[]> forge(Trick trick, Sent sent, int count) {
    PacketFormat format = sent.header().format();
    int m = Shape.laneSize(format.n());
    int body = format.packetSize() - format.payloadSize();
    int sharedLane = random.nextInt(format.shape().lanes());
    byte[] pattern = randomBytes(format.payloadSize());
    List<byte[]> forged = new ArrayList<>();
    for (int t = 0; t < count; t++) {
      int index = format.n() - 1 - t;
      byte[] packet =
          (trick == Trick.RIVAL_GENERATION ? rivalOf(sent) : sent).packets().get(index).clone();
      byte[] factor = randomBytes(m);
      switch (trick) {
        case ONE_LANE -> addToLane(format, packet, sharedLane, factor);
        case A_LANE_EACH -> addToLane(format, packet, t / 2 % format.shape().lanes(), factor);
        case LOW_RANK -> {
          for (int lane = 0; lane < format.shape().lanes(); lane++) {
            byte[] element = Arrays.copyOfRange(pattern, lane * m, (lane + 1) * m);
            addToLane(format, packet, lane, LanesTest.product(format, factor, element));
          }
        }
        case FORGED_COEFFICIENTS ->
            ByteBuffer.wrap(packet).put(PacketHeader.SIZE, randomBytes(body - PacketHeader.SIZE));
        case ZERO_COEFFICIENTS -> Arrays.fill(packet, PacketHeader.SIZE, body, (byte) 0);
        case NOISE -> packet = Sent.noise(sent.header(), random);
        case RIVAL_GENERATION -> {}
      }
      forged.add(packet);
    }
    return forged;
  }

  private byte[] randomBytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private static void addToLane(PacketFormat format, byte[] packet, int lane, byte[] error) {
    for (int p = 0; p < error.length; p++) {
      packet[packet.length - format.payloadSize() + p * format.shape().lanes() + lane] ^= error[p];
    }
  }

  /** The forgeries and all but some honest dimensions: the forgeries first, last, or mixed in. */
  private List<byte[]> deliver(Sent sent, List<byte[]> forged, int lost) {
    PacketFormat format = sent.header().format();
    List<byte[]> all = new ArrayList<>(forged);
    all.addAll(
        random.nextBoolean()
            ? sent.packets().subList(0, format.n() - lost)
            : new Damage(random.nextBoolean(), lost, 0).transmit(format, sent.packets(), random));
    switch (random.nextInt(3)) {
      case 0 -> Collections.reverse(all);
      case 1 -> all = new Damage(true, 0, 0).transmit(format, all, random);
      default -> {}
    }
    return all;
  }

  @ParameterizedTest
  @EnumSource(Trick.class)
  void withinTheBoundTheDataAlwaysComesBack(Trick trick) {
    for (int trial = 0; trial < 150; trial++) {
      PacketFormat format = randomFormat();
      int redundancy = format.n() - format.k();
      int count = 1 + random.nextInt(redundancy);
      Sent sent = Sent.full(format, random);
      List<byte[]> received = deliver(sent, forge(trick, sent, count), redundancy - count);
      String story = "trial " + trial + ": " + format + " with " + count + " forged";
      assertTrue(sent.matches(sent.decode(EARLY.withEarlyDelivery(false), received)), story);
      if (count <= (redundancy + 1) / 2) {
        assertTrue(sent.matches(sent.decode(EARLY, received)), story);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Trick.class)
  void withAMarginWrongDataIsNeverDelivered(Trick trick) {
    int lost = 0;
    for (int trial = 0; trial < 150; trial++) {
      PacketFormat format = randomFormat();
      int redundancy = format.n() - format.k();
      int margin = 1 + random.nextInt(redundancy);
      Sent sent = Sent.full(format, random);
      List<byte[]> received =
          deliver(sent, forge(trick, sent, margin), random.nextInt(redundancy + 2));
      Outcome outcome = sent.decode(EARLY.withMargin(margin), received);
      lost += outcome instanceof Delivered ? 0 : 1;
      assertTrue(!(outcome instanceof Delivered) || sent.matches(outcome), "trial " + trial);
    }
    assertTrue(lost > 0 && lost < 150, "the trials fall on both sides");
  }

  @Test
  void oneForgeryMoreThanTheMarginCanWin() {
    Sent sent = Sent.full(PacketFormat.standard(), random);
    List<byte[]> received = new ArrayList<>(sent.packets().subList(0, 11));
    received.addAll(forge(Trick.RIVAL_GENERATION, sent, 2));
    assertTrue(rivalOf(sent).matches(sent.decode(EARLY.withMargin(1), received)));
    assertEquals(new Outcome.Lost(sent.header(), 1), sent.decode(EARLY.withMargin(2), received));
  }
}
