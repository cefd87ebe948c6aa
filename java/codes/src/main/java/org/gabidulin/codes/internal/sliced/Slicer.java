package org.gabidulin.codes.internal.sliced;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Turns up to 64 packed items into sliced elements in the normal basis, and back. Bit b of item w,
 * counted through all its bytes, is bit w of plane b.
 */
final class Slicer {
  static final int LANES = Long.SIZE;

  private final SlicedConstants constants;
  private final int elementBytes;
  private final long[] planes;

  /** A copy of the packed items, with room for an eight-byte access at the last byte. */
  private final ByteBuffer bytes;

  Slicer(SlicedConstants constants) {
    this.constants = constants;
    elementBytes = (constants.bits + 7) / 8;
    int wordBytes = constants.n * elementBytes;
    planes = new long[8 * wordBytes + LANES];
    bytes = ByteBuffer.allocate(LANES * wordBytes + 8).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads the items from {@code first} on. Unused lanes hold the zero word. */
  void read(ByteBuffer from, int first, int lanes, long[][] elements) {
    int itemBytes = elements.length * elementBytes;
    from.get(from.position() + first * itemBytes, bytes.array(), 0, lanes * itemBytes);
    Arrays.fill(bytes.array(), lanes * itemBytes, LANES * itemBytes, (byte) 0);
    for (int at = 0; at < itemBytes; at += 8) {
      for (int lane = 0; lane < LANES; lane++) {
        planes[8 * at + lane] = bytes.getLong(lane * itemBytes + at);
      }
      transpose(planes, 8 * at);
    }
    for (int i = 0; i < elements.length; i++) {
      map(constants.toNormal, planes, 8 * elementBytes * i, elements[i], 0);
    }
  }

  /** Writes the items from {@code first} on. */
  void write(long[][] elements, ByteBuffer to, int first, int lanes) {
    int itemBytes = elements.length * elementBytes;
    Arrays.fill(planes, 0, 8 * itemBytes, 0);
    for (int i = 0; i < elements.length; i++) {
      map(constants.toUser, elements[i], 0, planes, 8 * elementBytes * i);
    }
    // Downwards, so that what a last, partial long spills into the next item is overwritten.
    for (int at = (itemBytes - 1) / 8 * 8; at >= 0; at -= 8) {
      transpose(planes, 8 * at);
      for (int lane = 0; lane < lanes; lane++) {
        bytes.putLong(lane * itemBytes + at, planes[8 * at + lane]);
      }
    }
    to.put(to.position() + first * itemBytes, bytes.array(), 0, lanes * itemBytes);
  }

  private static void map(byte[][] columns, long[] from, int fromAt, long[] to, int toAt) {
    for (int j = 0; j < columns.length; j++) {
      long sum = 0;
      for (byte i : columns[j]) {
        sum ^= from[fromAt + Byte.toUnsignedInt(i)];
      }
      to[toAt + j] = sum;
    }
  }

  /** Transposes a 64×64 matrix of bits by swapping ever smaller blocks across the diagonal. */
  private static void transpose(long[] rows, int at) {
    long mask = 0xffffffffL;
    for (int width = 32; width > 0; width >>= 1, mask ^= mask << width) {
      for (int i = 0; i < 64; i = (i + width + 1) & ~width) {
        long difference = ((rows[at + i] >>> width) ^ rows[at + i + width]) & mask;
        rows[at + i] ^= difference << width;
        rows[at + i + width] ^= difference;
      }
    }
  }
}
