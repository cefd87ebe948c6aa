package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.internal.generation.Candidate;
import org.gabidulin.codes.packet.internal.generation.Decoded;
import org.gabidulin.codes.packet.internal.generation.Judge;
import org.gabidulin.codes.packet.internal.generation.Judge.Stage;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one generation at a time, for a caller that sorts the packets and keeps time itself. It
 * uses its memory again, so the data that it delivers is valid only until the next {@link #open}.
 * {@link PacketDecoder} serves whole streams.
 */
public final class GenerationDecoder {
  private final boolean early;
  private final Workspace workspace;
  private final Judge judge;
  private final HeaderReader headers = new HeaderReader();
  private @Nullable Candidate candidate;
  private Optional<Delivered> delivered = Optional.empty();
  private int offered;

  /** A decoder with no generation open. */
  public GenerationDecoder(PacketOptions options) {
    this.early = options.settings.early;
    this.workspace = new Workspace(options.settings.engine);
    this.judge = new Judge(options.settings, workspace);
  }

  /** Forgets the generation before, and waits for packets with this header. */
  public void open(PacketHeader header) {
    if (candidate != null) {
      candidate.span().release();
    }
    delivered.ifPresent(before -> workspace.pool().give(before.data().array()));
    delivered = Optional.empty();
    candidate = new Candidate(header.wire(), workspace);
    offered = 0;
  }

  /**
   * Takes the buffer's remaining bytes as a packet, without moving its position. A packet that is
   * malformed or of another generation is dropped, and one that comes after delivery is ignored.
   *
   * @return the generation, from the moment when enough of it agrees for early delivery
   */
  public Optional<Delivered> accept(ByteBuffer packet) {
    Candidate open = opened();
    if (delivered.isPresent()) {
      return delivered;
    }
    offered++;
    Header header = headers.ofPacket(packet).orElse(null);
    if (header != null && open.span().size() == 0 && header.plain().equals(open.header())) {
      open = new Candidate(header, workspace); // The first packet tells the version and attempt.
      candidate = open;
    }
    if (open.header().equals(header) && open.add(packet)) {
      if (early) {
        attempt(open, Stage.EARLY);
      } else if (open.span().isFull()) {
        open.span().dropDependent(workspace);
      }
    }
    return delivered;
  }

  /** Decides with the packets that have come. */
  public Outcome close() {
    Candidate open = opened();
    if (delivered.isEmpty()) {
      attempt(open, Stage.LAST);
    }
    return delivered.isPresent()
        ? delivered.get()
        : new Outcome.Lost(PacketHeader.of(open.header()), 1);
  }

  private void attempt(Candidate open, Stage stage) {
    Decoded found =
        judge.isWorthTrying(open, stage) ? judge.decode(open, stage, Sealer.PLAIN) : null;
    if (found != null) {
      delivered = Optional.of(Delivered.of(found, offered - open.span().size()));
    }
  }

  private Candidate opened() {
    if (candidate == null) {
      throw new IllegalStateException("no generation is open");
    }
    return candidate;
  }
}
