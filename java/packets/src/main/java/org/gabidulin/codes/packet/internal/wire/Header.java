package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The start of a packet, as docs/packet-format.md lays it out.
 *
 * @param version the format, 1 or 2
 * @param flags format 2's byte of flags and attempt, and 0 in format 1
 */
public record Header(Shape shape, long stream, long generation, int version, int flags) {
  public static final int SIZE = 25;

  /** The flag of whatever the answering end sends. */
  public static final int REPLY = 0x80;

  public static final int KEYED = 0x40;
  public static final int RELIABLE = 0x20;

  /** The bits that count how often the generation has started afresh. */
  public static final int ATTEMPT = 0x1F;

  /** The low bits of a stream's id, in which a reply's differs from that of the opening stream. */
  public static final int OWN_BITS = 24;

  /** The bytes before the header's own checksum. */
  static final int FIELDS_SIZE = SIZE - Integer.BYTES;

  static final short MAGIC = (short) 0xCE93; // Γ in UTF-8

  private static final int NUMBER_BITS = 40;
  private static final Shape ANY_SHAPE = new Shape(256, 0x11D, 1, 1, 1);

  /** A header of format 1. */
  public Header(Shape shape, long stream, long generation) {
    this(shape, stream, generation, 1, 0);
  }

  /** The header at an index, or nothing if it is cut, damaged, impossible or of another version. */
  public static Optional<Header> read(ByteBuffer bytes, int at) {
    if (bytes.limit() - at < SIZE || bytes.get(at) != (byte) (MAGIC >> 8)) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.allocate(SIZE);
    bytes.get(at, in.array());
    int version = in.getShort() == MAGIC ? in.get() : 0;
    if ((version != 1 && version != 2) || in.getInt(FIELDS_SIZE) != checksum(in.array())) {
      return Optional.empty();
    }
    int mixingAndN = in.get() & 0xFF;
    int mixing = mixingAndN >> 6;
    int n = (mixingAndN & 0x3F) + 1;
    int k = in.get() & 0xFF;
    int payloadSize = in.getChar();
    long stream = in.getLong();
    long number = (long) in.getChar() << 32 | Integer.toUnsignedLong(in.getInt());
    int flags = version == 1 ? 0 : (int) (number >>> NUMBER_BITS);
    if (mixing > 2 || payloadSize % Shape.laneSize(n) != 0) {
      return Optional.empty();
    }
    try {
      Shape shape =
          new Shape(mixing == 0 ? 2 : 256, mixing == 2 ? 0x11B : 0x11D, n, k, payloadSize);
      long generation = number ^ ((long) flags << NUMBER_BITS);
      return Optional.of(new Header(shape, stream, generation, version, flags));
    } catch (IllegalArgumentException impossible) {
      return Optional.empty();
    }
  }

  /** Gives the start of a packet of format 3 the magic and the checksum of format 2. */
  static void restore(byte[] header) {
    ByteBuffer.wrap(header).putShort(MAGIC).put((byte) 2).putInt(FIELDS_SIZE, checksum(header));
  }

  /** Whether the bytes start as every packet of format 1 or 2 does, control packets included. */
  public static boolean hasMagic(ByteBuffer bytes) {
    int at = bytes.position();
    return bytes.remaining() > 2
        && bytes.get(at) == (byte) (MAGIC >> 8)
        && bytes.get(at + 1) == (byte) MAGIC;
  }

  /** What a message's check covers of its header. */
  public byte[] fields() {
    return Arrays.copyOf(toBytes(), FIELDS_SIZE);
  }

  public byte[] toBytes() {
    int mixing = shape.q() == 2 ? 0 : shape.modulus() == 0x11D ? 1 : 2;
    long number = (long) flags << NUMBER_BITS | generation;
    ByteBuffer out = ByteBuffer.allocate(SIZE).putShort(MAGIC).put((byte) version);
    out.put((byte) (mixing << 6 | (shape.n() - 1))).put((byte) shape.k());
    out.putChar((char) shape.payloadSize()).putLong(stream);
    out.putChar((char) (number >>> 32)).putInt((int) number);
    return out.putInt(checksum(out.array())).array();
  }

  private static int checksum(byte[] header) {
    CRC32C crc = new CRC32C();
    crc.update(header, 0, FIELDS_SIZE);
    return (int) crc.getValue();
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** The header of another generation of the same stream. */
  public Header at(long number) {
    return new Header(shape, stream, number, version, flags);
  }

  /** The header without its version and flags, which is all that the public one tells. */
  public Header plain() {
    return version == 1 ? this : new Header(shape, stream, generation);
  }

  /** The header of this generation's next attempt. */
  public Header afresh(Shape next) {
    return new Header(
        next, stream, generation, version, (flags & ~ATTEMPT) | ((flags + 1) & ATTEMPT));
  }

  /** What all headers of a stream share: its id, and its sizes in format 1 or direction in 2. */
  public Header streamKey() {
    return version == 1 ? at(0) : new Header(ANY_SHAPE, stream, 0, version, flags & REPLY);
  }

  /** Whether a sender with this largest shape could have written the header. */
  public boolean fits(Shape largest) {
    return version == 1
        ? shape.equals(largest)
        : shape.q() == largest.q()
            && shape.modulus() == largest.modulus()
            && shape.n() - shape.k() == largest.n() - largest.k()
            && shape.k() <= largest.k()
            && shape.payloadSize() <= largest.payloadSize();
  }
}
