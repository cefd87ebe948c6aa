package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;

/** The start of a packet, as docs/packet-format.md lays it out. */
public record Header(Shape shape, long stream, long generation) {
  public static final int SIZE = 25;

  /** The bytes before the header's own checksum. */
  static final int FIELDS_SIZE = SIZE - Integer.BYTES;

  private static final short MAGIC = (short) 0xCE93; // Γ in UTF-8
  private static final byte VERSION = 1;

  /** The header at an index, or nothing if it is cut, damaged, impossible or of another version. */
  public static Optional<Header> read(ByteBuffer bytes, int at) {
    if (bytes.limit() - at < SIZE || bytes.get(at) != (byte) (MAGIC >> 8)) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.allocate(SIZE);
    bytes.get(at, in.array());
    if (in.getShort() != MAGIC
        || in.get() != VERSION
        || in.getInt(FIELDS_SIZE) != checksum(in.array())) {
      return Optional.empty();
    }
    int mixingAndN = in.get() & 0xFF;
    int mixing = mixingAndN >> 6;
    int n = (mixingAndN & 0x3F) + 1;
    int k = in.get() & 0xFF;
    int payloadSize = in.getChar();
    long stream = in.getLong();
    long generation = (long) in.getChar() << 32 | Integer.toUnsignedLong(in.getInt());
    if (mixing > 2 || payloadSize % Shape.laneSize(n) != 0) {
      return Optional.empty();
    }
    try {
      Shape shape =
          new Shape(mixing == 0 ? 2 : 256, mixing == 2 ? 0x11B : 0x11D, n, k, payloadSize);
      return Optional.of(new Header(shape, stream, generation));
    } catch (IllegalArgumentException impossible) {
      return Optional.empty();
    }
  }

  /** The header of a whole packet, or nothing if the packet's length is not the one it states. */
  public static Optional<Header> ofPacket(ByteBuffer packet) {
    return read(packet, packet.position())
        .filter(header -> header.shape.packetSize() == packet.remaining());
  }

  public byte[] toBytes() {
    int mixing = shape.q() == 2 ? 0 : shape.modulus() == 0x11D ? 1 : 2;
    ByteBuffer out = ByteBuffer.allocate(SIZE).putShort(MAGIC).put(VERSION);
    out.put((byte) (mixing << 6 | (shape.n() - 1))).put((byte) shape.k());
    out.putChar((char) shape.payloadSize()).putLong(stream);
    out.putChar((char) (generation >>> 32)).putInt((int) generation);
    return out.putInt(checksum(out.array())).array();
  }

  private static int checksum(byte[] header) {
    CRC32C crc = new CRC32C();
    crc.update(header, 0, FIELDS_SIZE);
    return (int) crc.getValue();
  }

  /** The header of another generation of the same stream. That of generation 0 names the stream. */
  public Header at(long number) {
    return new Header(shape, stream, number);
  }
}
