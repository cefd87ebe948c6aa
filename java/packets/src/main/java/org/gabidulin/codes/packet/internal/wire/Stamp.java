package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * What a coded packet of format 3 says of its way: an int, outside the bytes that relays mix. Such
 * a packet is one of format 2 whose magic and header checksum have made way for a mark, a checksum
 * of the whole, and the stamp.
 */
public final class Stamp {
  /** The path of a packet that wants no report. Other paths have lower numbers. */
  public static final int ONE_WAY = 7;

  /** The sender wants a report at once. */
  public static final int ASKS = 1 << 28;

  /** A relay wrote the packet, and gave it the sender's number of the one that it last heard. */
  public static final int RELAYED = 1 << 27;

  public static final int HOP_BITS = 11;
  public static final int NUMBER_BITS = 16;

  static final int FIELDS_AT = 3;

  private static final byte MARK = (byte) 0xD3;
  private static final int HOP_MASK = ((1 << HOP_BITS) - 1) << NUMBER_BITS;

  private Stamp() {}

  /** A sender's stamp. Its count of the path's packets serves for the first hop too. */
  public static int of(int path, boolean asks, long number) {
    return path << 29 | (asks ? ASKS : 0) | hopBits(number) | (char) number;
  }

  public static int relayed(int stamp, long hop) {
    return (stamp & ~HOP_MASK) | RELAYED | hopBits(hop);
  }

  private static int hopBits(long hop) {
    return (int) (hop << NUMBER_BITS) & HOP_MASK;
  }

  public static int path(int stamp) {
    return stamp >>> 29;
  }

  public static int hop(int stamp) {
    return (stamp & HOP_MASK) >>> NUMBER_BITS;
  }

  public static int number(int stamp) {
    return (char) stamp;
  }

  /** Whether the remaining bytes look like a packet of format 3. */
  public static boolean isOn(ByteBuffer packet) {
    return packet.remaining() > Header.SIZE && packet.get(packet.position()) == MARK;
  }

  /** The stamp of a coded packet. One of an earlier format counts as one-way. */
  public static int read(ByteBuffer packet) {
    if (!isOn(packet)) {
      return of(ONE_WAY, false, 0);
    }
    int stamp = packet.getInt(packet.position() + Header.FIELDS_SIZE);
    return packet.order() == ByteOrder.BIG_ENDIAN ? stamp : Integer.reverseBytes(stamp);
  }

  /** Turns a packet of format 2 or 3, in a big-endian buffer, into one with this stamp. */
  public static void write(ByteBuffer packet, int stamp) {
    int at = packet.position();
    packet.put(at, MARK).putInt(at + Header.FIELDS_SIZE, stamp);
    packet.putChar(at + 1, checksum(packet));
  }

  /** Whether a packet with a stamp is as its hop sent it. */
  static boolean holds(ByteBuffer packet) {
    int at = packet.position();
    return checksum(packet) == (char) (packet.get(at + 1) << 8 | (packet.get(at + 2) & 0xFF));
  }

  private static char checksum(ByteBuffer packet) {
    int at = packet.position();
    CRC32C crc = new CRC32C();
    crc.update(packet.position(at + FIELDS_AT));
    packet.position(at);
    return (char) crc.getValue();
  }
}
