package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.gabidulin.codes.packet.internal.wire.Stamp;

/**
 * The start of a packet, which is the same throughout a generation. Relays leave it as it is.
 *
 * @param format the shape of the stream's packets
 * @param stream the stream's random id
 * @param generation the generation's number, from 0 and below 2^48
 */
public record PacketHeader(PacketFormat format, long stream, long generation) {
  /** The bytes that a header takes. */
  public static final int SIZE = Header.SIZE;

  /**
   * Checks the number.
   *
   * @throws IllegalArgumentException if it is out of range
   */
  public PacketHeader {
    if (generation >>> 48 != 0) {
      throw new IllegalArgumentException(
          "a generation's number must be from 0 to 2^48 - 1, not " + generation);
    }
  }

  /**
   * The header at the buffer's position, which does not move. What follows it is not looked at, but
   * a packet of format 3 must be whole. After format 1, the format is that of this generation
   * alone.
   *
   * @return nothing if the bytes are too few, damaged, impossible or of a later version
   */
  public static Optional<PacketHeader> read(ByteBuffer bytes) {
    return (Stamp.isOn(bytes)
            ? new HeaderReader().ofPacket(bytes)
            : Header.read(bytes, bytes.position()))
        .map(PacketHeader::of);
  }

  /** The header as it stands in a packet of format 1. */
  public byte[] toBytes() {
    return wire().toBytes();
  }

  static PacketHeader of(Header header) {
    return new PacketHeader(PacketFormat.of(header.shape()), header.stream(), header.generation());
  }

  Header wire() {
    return new Header(format.shape(), stream, generation);
  }
}
