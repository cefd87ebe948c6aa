package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;

/** Finds out whether two buffers share memory, which Java does not tell. */
final class Overlap {
  /** {@link ByteBuffer#alignmentOffset} gives a direct buffer's address modulo this, at most. */
  private static final int PERIOD = 1 << 30;

  private Overlap() {}

  /** Checks a decoder's ranks, and that its three buffers are apart. Returns the input to use. */
  static ByteBuffer apart(
      ByteBuffer given, ByteBuffer output, int outputBytes, ByteBuffer ranks, int count) {
    Layout.room(ranks, "rank", count);
    ByteBuffer input = checkable(checkable(given, output), ranks);
    refuse(input, input.remaining(), output, outputBytes);
    refuse(input, input.remaining(), ranks, count);
    refuse(output, outputBytes, ranks, count);
    return input;
  }

  /** Returns the input, or a copy if it hides an array that the output might share. */
  static ByteBuffer checkable(ByteBuffer input, ByteBuffer output) {
    if (input.isDirect() || input.hasArray() || output.isDirect()) {
      return input;
    }
    return ByteBuffer.allocate(input.remaining()).put(input.duplicate()).flip();
  }

  /** Requires that the given numbers of bytes, from each buffer's position, are apart. */
  static void refuse(ByteBuffer other, int otherBytes, ByteBuffer output, int outputBytes) {
    if (other.isDirect() == output.isDirect() && overlaps(other, otherBytes, output, outputBytes)) {
      throw new IllegalArgumentException("an output overlaps another buffer of the call");
    }
  }

  private static boolean overlaps(
      ByteBuffer other, int otherBytes, ByteBuffer output, int outputBytes) {
    if (!output.isDirect()) {
      int lead = output.arrayOffset() + output.position() - other.arrayOffset() - other.position();
      return other.array() == output.array() && meets(lead, otherBytes, outputBytes);
    }
    // The output starts `lead` bytes after the other buffer, for at most one of these leads. Where
    // one would be an overlap, a write to the output shows whether it is real.
    long lead = address(output) - address(other) - 2L * PERIOD;
    for (; lead < otherBytes; lead += PERIOD) {
      if (meets(lead, otherBytes, outputBytes)
          && isSameByte(
              other,
              other.position() + (int) Math.max(0, lead),
              output,
              output.position() + (int) Math.max(0, -lead))) {
        return true;
      }
    }
    return false;
  }

  private static boolean meets(long lead, int otherBytes, int outputBytes) {
    return Math.max(0, lead) < Math.min(otherBytes, lead + outputBytes);
  }

  private static long address(ByteBuffer direct) {
    return direct.alignmentOffset(direct.position(), PERIOD);
  }

  private static boolean isSameByte(ByteBuffer other, int otherAt, ByteBuffer output, int at) {
    byte before = other.get(otherAt);
    byte saved = output.get(at);
    output.put(at, (byte) ~saved);
    boolean changed = other.get(otherAt) != before;
    output.put(at, saved);
    return changed;
  }
}
