package org.gabidulin.codes.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.junit.jupiter.api.Test;

/** Memory that is used again never shows in a result. */
class LentBuffersTest {
  private static final PacketOptions KEPT =
      PacketOptions.defaults().withSeed(1).withExtra(2).withLimits(8, 1 << 20).withClock(() -> 0);
  private static final PacketOptions LENT = KEPT.withLentBuffers(true);

  /** Their rows have one length, but their coefficients start and end at different places. */
  private static final List<PacketFormat> FORMATS =
      List.of(
          new PacketFormat(Mixing.GF256_11D, 16, 12, 68),
          new PacketFormat(Mixing.GF256_11B, 9, 6, 68),
          new PacketFormat(Mixing.GF2, 13, 9, 68));

  private final List<ByteBuffer> data = new ArrayList<>();
  private final List<ByteBuffer> packets = new ArrayList<>();

  LentBuffersTest() {
    SplittableRandom random = new SplittableRandom(1);
    List<PacketEncoder> encoders =
        FORMATS.stream().map(format -> new PacketEncoder(format, KEPT)).toList();
    for (int i = 0; i < 60; i++) {
      PacketFormat format = FORMATS.get(i % 3);
      Sent sent = Sent.next(encoders.get(i % 3), random.nextInt(format.capacity()), false, random);
      data.add(sent.data());
      new Damage(true, 0, i % 2)
          .transmit(format, sent.packets(), random)
          .forEach(packet -> packets.add(ByteBuffer.wrap(packet)));
    }
  }

  private static ByteBuffer copy(ByteBuffer buffer) {
    return ByteBuffer.allocate(buffer.remaining()).put(buffer).flip();
  }

  private List<ByteBuffer> decoded(PacketOptions options, UnaryOperator<ByteBuffer> keep) {
    List<ByteBuffer> kept = new ArrayList<>();
    packets.forEach(
        new PacketDecoder(options, outcome -> kept.add(keep.apply(((Delivered) outcome).data())))
            ::accept);
    return kept;
  }

  private List<ByteBuffer> relayed(PacketOptions options, UnaryOperator<ByteBuffer> keep) {
    List<ByteBuffer> kept = new ArrayList<>();
    packets.forEach(new Recoder(options, packet -> kept.add(keep.apply(packet)))::accept);
    return kept;
  }

  @Test
  void deliveredDataMayBeKeptByDefault() {
    assertEquals(data, decoded(KEPT, UnaryOperator.identity()));
  }

  @Test
  void lentDataIsRightDuringTheCall() {
    assertEquals(data, decoded(LENT, LentBuffersTest::copy));
  }

  @Test
  void aRelayLendsThePacketsThatItWouldHaveGiven() {
    assertEquals(relayed(KEPT, UnaryOperator.identity()), relayed(LENT, LentBuffersTest::copy));
  }
}
