package org.gabidulin.algebra.packed;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Moves a long's low bytes, whatever the buffer's byte order, in pieces of 8, 4, 2 and 1. */
public final class LittleEndian {
  private LittleEndian() {}

  /** Reads so many bytes, or eight if that is fewer. */
  public static long get(ByteBuffer buffer, int index, int bytes) {
    if (bytes >= Long.BYTES) {
      return ordered(buffer, buffer.getLong(index));
    }
    boolean little = buffer.order() == ByteOrder.LITTLE_ENDIAN;
    long value = 0;
    if ((bytes & 4) != 0) {
      int part = buffer.getInt(index);
      value = Integer.toUnsignedLong(little ? part : Integer.reverseBytes(part));
    }
    if ((bytes & 2) != 0) {
      char part = buffer.getChar(index + (bytes & 4));
      value |= (long) (little ? part : Character.reverseBytes(part)) << (8 * (bytes & 4));
    }
    if ((bytes & 1) != 0) {
      value |= (buffer.get(index + bytes - 1) & 0xffL) << (8 * (bytes - 1));
    }
    return value;
  }

  /** Writes so many bytes, or eight if that is fewer. */
  public static void put(ByteBuffer buffer, int index, int bytes, long value) {
    if (bytes >= Long.BYTES) {
      buffer.putLong(index, ordered(buffer, value));
      return;
    }
    boolean little = buffer.order() == ByteOrder.LITTLE_ENDIAN;
    if ((bytes & 4) != 0) {
      buffer.putInt(index, little ? (int) value : Integer.reverseBytes((int) value));
    }
    if ((bytes & 2) != 0) {
      short part = (short) (value >>> (8 * (bytes & 4)));
      buffer.putShort(index + (bytes & 4), little ? part : Short.reverseBytes(part));
    }
    if ((bytes & 1) != 0) {
      buffer.put(index + bytes - 1, (byte) (value >>> (8 * (bytes - 1))));
    }
  }

  private static long ordered(ByteBuffer buffer, long value) {
    return buffer.order() == ByteOrder.LITTLE_ENDIAN ? value : Long.reverseBytes(value);
  }
}
