package org.gabidulin.codes.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a decoder of format 1 delivers, and that it reports the losses there are and no others. */
class PromptReportsTest {
  private static final PacketFormat FORMAT = new PacketFormat(Mixing.GF256_11D, 16, 12, 17);

  private final List<Outcome> outcomes = new ArrayList<>();
  private long now;
  private final PacketOptions options = PacketOptions.defaults().withClock(() -> now);

  private static void feed(PacketDecoder decoder, PacketEncoder encoder, int packets) {
    EncodedGeneration generation = encoder.encode(ByteBuffer.allocate(9), false);
    for (int i = 0; i < packets; i++) {
      decoder.accept(ByteBuffer.wrap(generation.next()));
    }
  }

  private long lost() {
    return outcomes.stream()
        .mapToLong(o -> o instanceof Outcome.Lost lost ? lost.count() : 0)
        .sum();
  }

  @Test
  void thirteenPacketsWaitOnlyForTheNextGenerationOrTheGrace() {
    var decoder = new PacketDecoder(options, outcomes::add);
    var encoder = new PacketEncoder(FORMAT);
    feed(decoder, encoder, 13);
    feed(decoder, encoder, 16);
    assertEquals(2, outcomes.size());
    feed(decoder, encoder, 13);
    decoder.expire();
    assertEquals(2, outcomes.size());
    now += 6_000_000;
    decoder.expire();
    assertEquals(3, outcomes.size());
    assertEquals(0, lost());
  }

  @ParameterizedTest
  @CsvSource({"1100, 1024", "200, 8"})
  void moreLosslessStreamsThanTheLimitLoseNothing(int streams, int limit) {
    var decoder = new PacketDecoder(options.withLimits(limit, 1 << 24), outcomes::add);
    List<PacketEncoder> encoders =
        IntStream.range(0, streams)
            .mapToObj(i -> new PacketEncoder(FORMAT, options.withSeed(i)))
            .toList();
    for (int round = 0; round < 3; round++) {
      encoders.forEach(encoder -> feed(decoder, encoder, 16));
      now += 1_000_000_000;
      decoder.expire();
    }
    decoder.finish();
    assertEquals(0, lost());
    assertEquals(3 * streams, outcomes.size());
  }

  @Test
  void aLastGenerationOfSixPacketsIsLostEvenIfItHasTimedOut() {
    var decoder = new PacketDecoder(options, outcomes::add);
    var encoder = new PacketEncoder(FORMAT);
    feed(decoder, encoder, 16);
    feed(decoder, encoder, 6);
    now += 1_000_000_000;
    decoder.expire();
    decoder.finish();
    assertEquals(1, lost());
  }
}
