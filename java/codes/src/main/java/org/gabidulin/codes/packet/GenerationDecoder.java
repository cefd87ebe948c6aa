package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.rows.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one generation at a time, for a caller that sorts the packets and keeps time itself. It
 * uses its memory again, so the data that it delivers is valid only until the next {@link #open}.
 * {@link PacketDecoder} serves whole streams.
 */
public final class GenerationDecoder {
  private final PacketOptions options;
  private final Workspace workspace;
  private @Nullable Generation generation;

  /** A decoder with no generation open. */
  public GenerationDecoder(PacketOptions options) {
    this.options = options;
    this.workspace = options.newWorkspace();
  }

  /** Forgets the generation before, and waits for packets with this header. */
  public void open(PacketHeader header) {
    if (generation != null && generation.header().format().equals(header.format())) {
      generation.reopen(header);
    } else {
      generation = new Generation(header, workspace, options);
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
    if (open.delivered().isEmpty()) {
      if (PacketHeader.ofPacket(packet).filter(open.header()::equals).isPresent()) {
        open.add(packet);
      } else {
        open.drop();
      }
    }
    return open.delivered();
  }

  /** Decides with the packets that have come. */
  public Outcome close() {
    Generation open = opened();
    Optional<Delivered> delivered = open.close();
    return delivered.isPresent() ? delivered.get() : new Outcome.Lost(open.header(), 1);
  }

  private Generation opened() {
    if (generation == null) {
      throw new IllegalStateException("no generation is open");
    }
    return generation;
  }
}
