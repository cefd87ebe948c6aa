package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;

/**
 * A generation, as a source of packets that never runs dry. It stays valid while its encoder goes
 * on, and belongs to the encoder's thread.
 */
public final class EncodedGeneration {
  private final PacketHeader header;
  private final byte[] headerBytes;
  private final Span span;
  private final Workspace workspace;
  private final RandomGenerator random;
  private int written;

  EncodedGeneration(Header header, Span span, Workspace workspace, RandomGenerator random) {
    this.header = PacketHeader.of(header);
    this.headerBytes = header.toBytes();
    this.span = span;
    this.workspace = workspace;
    this.random = random;
  }

  /** What each of its packets starts with. */
  public PacketHeader header() {
    return header;
  }

  /**
   * Puts the next packet into the buffer. The first k hold the data as it is, the next n − k hold
   * the redundancy, and each one after those is a new random combination.
   *
   * @throws IllegalArgumentException if there is no room for {@link PacketFormat#packetSize} bytes
   */
  public void next(ByteBuffer out) {
    span.writeNext(headerBytes, written, workspace, random, out);
    written = Math.min(written + 1, span.size());
  }

  /** The next packet, in a new array. */
  public byte[] next() {
    ByteBuffer out = ByteBuffer.allocate(header.format().packetSize());
    next(out);
    return out.array();
  }
}
