package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.internal.admission.Generation;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one generation at a time, for a caller that sorts the packets and keeps time itself. It
 * uses its memory again, so the data that it delivers is valid only until the next {@link #open}.
 * {@link PacketDecoder} serves whole streams.
 */
public final class GenerationDecoder {
  private final Generation.Rules rules;
  private final HeaderReader headers = new HeaderReader();
  private @Nullable Generation generation;

  /** A decoder with no generation open. */
  public GenerationDecoder(PacketOptions options) {
    this.rules = options.newRules();
  }

  /** Forgets the generation before, and waits for packets with this header. */
  public void open(PacketHeader header) {
    Header next = header.wire();
    if (generation != null && generation.header().shape().equals(next.shape())) {
      generation.reopen(next);
    } else {
      if (generation != null) {
        generation.release(true);
      }
      generation = new Generation(next, rules);
    }
  }

  /**
   * Takes the buffer's remaining bytes as a packet, without moving its position. A packet that is
   * malformed or of another generation is dropped, and one that comes after delivery is ignored.
   *
   * @return the generation, from the moment when enough of it agrees for early delivery
   */
  public Optional<Delivered> accept(ByteBuffer packet) {
    Generation open = opened();
    if (open.decoded().isEmpty()) {
      Header header = headers.ofPacket(packet).orElse(null);
      if (header != null
          && header.version() == 2
          && open.span().size() == 0
          && PacketHeader.of(header).equals(PacketHeader.of(open.header()))) {
        open.reopen(header); // The first packet tells the version and the attempt.
      }
      if (open.header().equals(header)) {
        open.add(packet);
      } else {
        open.drop();
      }
    }
    return open.decoded().map(Delivered::of);
  }

  /** Decides with the packets that have come. */
  public Outcome close() {
    Generation open = opened();
    Optional<Delivered> delivered = open.close().map(Delivered::of);
    return delivered.isPresent()
        ? delivered.get()
        : new Outcome.Lost(PacketHeader.of(open.header()), 1);
  }

  private Generation opened() {
    if (generation == null) {
      throw new IllegalStateException("no generation is open");
    }
    return generation;
  }
}
