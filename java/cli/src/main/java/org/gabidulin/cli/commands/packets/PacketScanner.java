package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.codes.packet.PacketHeader;
import org.jspecify.annotations.Nullable;

/**
 * Finds the packets in a run of bytes. They normally lie end to end. After damage it looks for the
 * next sound header, and it does not let a cut or false packet swallow the ones behind it.
 */
final class PacketScanner {
  /** A header, and its whole packet, which is valid until the next is asked for. */
  record Found(PacketHeader header, ByteBuffer packet) {}

  /** Enough for the longest packet, another that starts inside it, and the header after that. */
  private static final int LOOK_AHEAD = 2 << 16;

  private final InputStream in;
  private final Progress progress;
  private final ByteBuffer buffer = ByteBuffer.allocate(4 * LOOK_AHEAD).limit(0);
  private boolean exhausted;
  private @Nullable PacketHeader previous;
  private long damagedStretches;

  PacketScanner(InputStream in, Progress progress) {
    this.in = in;
    this.progress = progress;
  }

  /** How often bytes were skipped. Each time cost at least one packet. */
  long damagedStretches() {
    return damagedStretches;
  }

  /**
   * The next packet, or null at the end.
   *
   * @throws IllegalArgumentException if there were bytes, but no packet at all
   */
  @Nullable Found next() throws IOException {
    boolean skipping = false;
    while (fill()) {
      int at = buffer.position();
      PacketHeader header = headerAt(at).orElse(null);
      int resume = header == null ? at + 1 : contender(header, at);
      if (header != null && resume < 0) {
        previous = header;
        buffer.position(at + header.format().packetSize());
        return new Found(header, buffer.slice(at, header.format().packetSize()));
      }
      damagedStretches += skipping ? 0 : 1;
      skipping = true;
      buffer.position(resume);
    }
    if (skipping && previous == null) {
      throw new IllegalArgumentException(
          "the input holds no whole packet: it is not from protect, or is of a later version");
    }
    return null;
  }

  /** Where to go on if the header is not to be trusted with its packet's length, or else -1. */
  private int contender(PacketHeader header, int at) {
    int end = at + header.format().packetSize();
    boolean familiar = isSameStream(header, previous);
    boolean confirmed = endsAtABoundary(header, at);
    if (familiar && confirmed) {
      return -1;
    }
    for (int inside = at + 1; inside < Math.min(end, buffer.limit()); inside++) {
      PacketHeader other = headerAt(inside).orElse(null);
      if (other != null
          && (isSameStream(other, header)
              || isSameStream(other, previous)
              || (!familiar && !confirmed && endsAtABoundary(other, inside)))) {
        return inside;
      }
    }
    return end > buffer.limit() ? buffer.limit() : -1;
  }

  private static boolean isSameStream(PacketHeader header, @Nullable PacketHeader other) {
    return other != null
        && header.stream() == other.stream()
        && header.format().equals(other.format());
  }

  private boolean endsAtABoundary(PacketHeader header, int at) {
    int end = at + header.format().packetSize();
    return (exhausted && end == buffer.limit()) || headerAt(end).isPresent();
  }

  private Optional<PacketHeader> headerAt(int at) {
    return buffer.limit() - at < PacketHeader.SIZE
        ? Optional.empty()
        : PacketHeader.read(buffer.slice(at, PacketHeader.SIZE));
  }

  /** Reads ahead, and says whether any bytes are left. */
  private boolean fill() throws IOException {
    if (!exhausted && buffer.remaining() < LOOK_AHEAD) {
      buffer.compact();
      int count = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      exhausted = count < buffer.remaining();
      buffer.position(buffer.position() + count).flip();
      progress.advance(count);
    }
    return buffer.hasRemaining();
  }
}
