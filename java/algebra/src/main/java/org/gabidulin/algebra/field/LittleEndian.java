package org.gabidulin.algebra.field;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Moves a long's low bytes, eight at most, whatever the buffer's byte order. */
final class LittleEndian {
  private LittleEndian() {}

  static long get(ByteBuffer buffer, int index, int bytes) {
    if (bytes >= 8) {
      return ordered(buffer, buffer.getLong(index));
    }
    long value = buffer.get(index) & 0xffL;
    for (int i = 1; i < bytes; i++) {
      value |= (buffer.get(index + i) & 0xffL) << (8 * i);
    }
    return value;
  }

  static void put(ByteBuffer buffer, int index, int bytes, long value) {
    if (bytes >= 8) {
      buffer.putLong(index, ordered(buffer, value));
      return;
    }
    buffer.put(index, (byte) value);
    for (int i = 1; i < bytes; i++) {
      buffer.put(index + i, (byte) (value >>> (8 * i)));
    }
  }

  private static long ordered(ByteBuffer buffer, long value) {
    return buffer.order() == ByteOrder.LITTLE_ENDIAN ? value : Long.reverseBytes(value);
  }
}
