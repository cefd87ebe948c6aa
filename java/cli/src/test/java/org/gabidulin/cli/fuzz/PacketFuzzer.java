package org.gabidulin.cli.fuzz;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketDecoder;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;

/**
 * Jazzer's target for packets. The input is a script that sends a decoder and a relay honest
 * packets, damaged ones, forged headers and plain noise. Nothing may be thrown, memory must stay
 * bounded, and whatever is delivered must be what was sent.
 */
public final class PacketFuzzer {
  private static final int GENERATIONS = 3;
  private static final int MOST_OPEN = 8;
  private static final List<Mixing> MIXINGS = List.of(Mixing.values());

  private final ByteBuffer script;
  private final List<EncodedGeneration> honest = new ArrayList<>();
  private final PacketDecoder decoder;
  private final Recoder relay;
  private long now;

  private PacketFuzzer(byte[] input) {
    script = ByteBuffer.wrap(input);
    PacketOptions options =
        PacketOptions.defaults()
            .withSeed(1)
            .withClock(() -> now)
            .withTimeout(Duration.ofMillis(100))
            .withLimits(MOST_OPEN, 1 << 24);
    int n = 2 + next() % 7;
    var format =
        new PacketFormat(MIXINGS.get(next() % MIXINGS.size()), n, 1 + next() % (n - 1), 64);
    var encoder = new PacketEncoder(format, options);
    for (int i = 0; i < GENERATIONS; i++) {
      honest.add(encoder.encode(data(i), i == GENERATIONS - 1));
    }
    decoder = new PacketDecoder(options, PacketFuzzer::verify);
    relay = new Recoder(options, PacketFuzzer::verifyRelayed);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    new PacketFuzzer(input).play();
  }

  private static ByteBuffer data(long generation) {
    return ByteBuffer.allocate(Long.BYTES).putLong(0, ~generation);
  }

  private static void verify(Outcome outcome) {
    if (outcome instanceof Outcome.Delivered delivered
        && !delivered.data().equals(data(outcome.header().generation()))) {
      throw new AssertionError("wrong data in " + outcome.header());
    }
  }

  private static void verifyRelayed(ByteBuffer packet) {
    if (PacketHeader.read(packet).orElseThrow().format().packetSize() != packet.remaining()) {
      throw new AssertionError("the relay sent a packet of the wrong length");
    }
  }

  private void play() {
    while (script.hasRemaining()) {
      int step = next();
      byte[] packet = honest.get(step / 8 % GENERATIONS).next();
      switch (step % 8) {
        case 0 -> send(overwritten(new byte[next()], 0, next()));
        case 1 -> send(overwritten(packet, next() % packet.length, next() % 8));
        case 2 -> send(Arrays.copyOf(packet, next()));
        case 3 ->
            send(withSoundHeader(overwritten(packet, next() % PacketHeader.SIZE, next() % 4)));
        case 4 -> {
          now += Duration.ofMillis(next()).toNanos();
          decoder.expire();
          relay.expire();
        }
        default -> send(packet);
      }
    }
    decoder.finish();
    relay.finish();
  }

  private void send(byte[] packet) {
    decoder.accept(ByteBuffer.wrap(packet));
    relay.accept(ByteBuffer.wrap(packet));
    // The limit holds for well-filled generations, and again for the sparse ones.
    if (Math.max(decoder.openGenerations(), relay.openGenerations()) > 2 * MOST_OPEN) {
      throw new AssertionError("too many generations are open");
    }
  }

  private byte[] overwritten(byte[] packet, int from, int count) {
    for (int i = from; i < Math.min(packet.length, from + count); i++) {
      packet[i] = (byte) next();
    }
    return packet;
  }

  /** Repairs the header's checksum, and gives the packet the length that the header claims. */
  static byte[] withSoundHeader(byte[] packet) {
    int fields = PacketHeader.SIZE - Integer.BYTES;
    var checksum = new CRC32C();
    checksum.update(packet, 0, fields);
    ByteBuffer.wrap(packet).putInt(fields, (int) checksum.getValue());
    return PacketHeader.read(ByteBuffer.wrap(packet))
        .map(header -> Arrays.copyOf(packet, header.format().packetSize()))
        .orElse(packet);
  }

  private int next() {
    return script.hasRemaining() ? script.get() & 0xff : 0;
  }
}
