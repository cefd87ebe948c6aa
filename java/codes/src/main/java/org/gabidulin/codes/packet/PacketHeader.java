package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The start of a packet, which is the same throughout a generation. Relays leave it as it is.
 *
 * @param format the shape of the stream's packets
 * @param stream the stream's random id
 * @param generation the generation's number, from 0 and below 2^48
 */
public record PacketHeader(PacketFormat format, long stream, long generation) {
  /** The bytes that a header takes. */
  public static final int SIZE = 25;

  /** The bytes before the header's own checksum. */
  static final int FIELDS_SIZE = SIZE - Integer.BYTES;

  private static final short MAGIC = (short) 0xCE93; // Γ in UTF-8
  private static final byte VERSION = 1;
  private static final Mixing[] MIXINGS = Mixing.values();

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
   * The header at the buffer's position, which does not move. What follows it is not looked at.
   *
   * @return nothing if the bytes are too few, damaged, impossible or of another version
   */
  public static Optional<PacketHeader> read(ByteBuffer bytes) {
    if (bytes.remaining() < SIZE || bytes.get(bytes.position()) != (byte) (MAGIC >> 8)) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.allocate(SIZE);
    bytes.get(bytes.position(), in.array());
    if (in.getShort() != MAGIC
        || in.get() != VERSION
        || in.getInt(FIELDS_SIZE) != checksum(in.array())) {
      return Optional.empty();
    }
    int shape = in.get() & 0xFF;
    int n = (shape & 0x3F) + 1;
    int k = in.get() & 0xFF;
    int payloadSize = in.getChar();
    long stream = in.getLong();
    long generation = (long) in.getChar() << 32 | Integer.toUnsignedLong(in.getInt());
    return format(shape >> 6, n, k, payloadSize).map(f -> new PacketHeader(f, stream, generation));
  }

  private static Optional<PacketFormat> format(int wireCode, int n, int k, int payloadSize) {
    for (Mixing mixing : MIXINGS) {
      if (mixing.wireCode == wireCode && payloadSize % PacketFormat.laneSize(n) == 0) {
        try {
          return Optional.of(new PacketFormat(mixing, n, k, payloadSize));
        } catch (IllegalArgumentException impossible) {
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  /** The header of a whole packet, or nothing if the packet's length is not the one it states. */
  static Optional<PacketHeader> ofPacket(ByteBuffer packet) {
    return read(packet).filter(header -> header.format.packetSize() == packet.remaining());
  }

  /** The header as it stands in a packet. */
  public byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(SIZE).putShort(MAGIC).put(VERSION);
    out.put((byte) (format.mixing().wireCode << 6 | (format.n() - 1))).put((byte) format.k());
    out.putChar((char) format.payloadSize()).putLong(stream);
    out.putChar((char) (generation >>> 32)).putInt((int) generation);
    return out.putInt(checksum(out.array())).array();
  }

  private static int checksum(byte[] header) {
    CRC32C crc = new CRC32C();
    crc.update(header, 0, FIELDS_SIZE);
    return (int) crc.getValue();
  }

  /** The header of another generation of the same stream. */
  PacketHeader at(long number) {
    return new PacketHeader(format, stream, number);
  }
}
