package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * What the code protects: the payloads of a generation's first k packets, end to end. They hold the
 * data, zeros, and a trailer of flags (1 byte), the data's length (3) and a checksum (4).
 */
public final class Message {
  static final int TRAILER_SIZE = 8;

  private static final int LAST = 1 << 24;

  private Message() {}

  /** Fills the message, and consumes the data. */
  public static void seal(Header header, ByteBuffer data, boolean last, byte[] message) {
    int length = data.remaining();
    int trailer = message.length - TRAILER_SIZE;
    data.get(message, 0, length);
    Arrays.fill(message, length, trailer, (byte) 0);
    ByteBuffer out = ByteBuffer.wrap(message).putInt(trailer, length | (last ? LAST : 0));
    out.putInt(trailer + Integer.BYTES, checksum(header, message));
  }

  /** Whether the checksum holds, and the trailer is one that a sender could have written. */
  public static boolean isSound(Header header, byte[] message) {
    int stated = ByteBuffer.wrap(message).getInt(message.length - Integer.BYTES);
    int length = flagsAndLength(message) & ~LAST;
    return length >= 0
        && length <= header.shape().capacity()
        && stated == checksum(header, message);
  }

  public static ByteBuffer data(byte[] message) {
    return ByteBuffer.wrap(message).slice(0, flagsAndLength(message) & ~LAST);
  }

  public static boolean isLast(byte[] message) {
    return (flagsAndLength(message) & LAST) != 0;
  }

  private static int flagsAndLength(byte[] message) {
    return ByteBuffer.wrap(message).getInt(message.length - TRAILER_SIZE);
  }

  private static int checksum(Header header, byte[] message) {
    CRC32C crc = new CRC32C();
    crc.update(header.toBytes(), 0, Header.FIELDS_SIZE);
    crc.update(message, 0, message.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
