package org.gabidulin.codes.packet.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.gabidulin.codes.packet.GenerationDecoder;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.jspecify.annotations.Nullable;

/** Decodes an index's generations in order, each from all the packets that the file has of it. */
final class SortedDecoder {
  /** Ways to choose between two copies of a packet that differ: a hole is mostly zeros. */
  private static final List<BinaryOperator<ByteBuffer>> CHOICES =
      List.of(
          BinaryOperator.minBy(Comparator.comparingInt(SortedDecoder::zeros)),
          (first, later) -> first,
          (earlier, last) -> last);

  private final PacketIndex index;
  private final GenerationDecoder decoder;

  SortedDecoder(PacketIndex index, PacketOptions options) {
    this.index = index;
    this.decoder = new GenerationDecoder(options.withEarlyDelivery(false));
  }

  /** The next generation that has any packet, or null. Its data is valid until the next call. */
  @Nullable Outcome next() throws IOException {
    // In format 2, packets of one number and different headers must not be mixed.
    Map<ByteBuffer, List<ByteBuffer>> candidates = new LinkedHashMap<>();
    for (ByteBuffer packet : index.nextGeneration()) {
      candidates
          .computeIfAbsent(packet.slice(0, Header.SIZE), header -> new ArrayList<>())
          .add(packet);
    }
    Outcome outcome = null;
    for (List<ByteBuffer> packets : candidates.values()) {
      outcome = decode(packets);
      var tried = new ArrayList<>(List.of(packets));
      for (int i = 0; i < CHOICES.size() && outcome instanceof Outcome.Lost; i++) {
        List<ByteBuffer> chosen = oneOfEach(packets, CHOICES.get(i));
        if (!tried.contains(chosen)) {
          tried.add(chosen);
          outcome = decode(chosen);
        }
      }
      if (outcome instanceof Outcome.Delivered) {
        break;
      }
    }
    return outcome;
  }

  private Outcome decode(List<ByteBuffer> packets) {
    decoder.open(PacketHeader.read(packets.get(0)).orElseThrow());
    packets.forEach(decoder::accept);
    return decoder.close();
  }

  /** Copies of a packet have the same coefficients, and each wrong one would count as forged. */
  private static List<ByteBuffer> oneOfEach(
      List<ByteBuffer> packets, BinaryOperator<ByteBuffer> choice) {
    int payload = PacketHeader.read(packets.get(0)).orElseThrow().format().payloadSize();
    Map<ByteBuffer, ByteBuffer> chosen = new LinkedHashMap<>();
    packets.forEach(
        packet -> chosen.merge(packet.slice(0, packet.limit() - payload), packet, choice));
    return List.copyOf(chosen.values());
  }

  private static int zeros(ByteBuffer packet) {
    int zeros = 0;
    for (int i = 0; i < packet.limit(); i++) {
      zeros += packet.get(i) == 0 ? 1 : 0;
    }
    return zeros;
  }
}
