package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a generation's message says of its data. In format 2 it ends the message, before the check.
 *
 * @param length the bytes of data, which start the message
 * @param last whether the stream ends here
 * @param fragments whether the data is fragments of messages, rather than a run of bytes
 * @param extra how many extras the sender first added, up to 255
 * @param behind how many generations before this one a receiver that starts here should wait for
 */
public record Trailer(int length, boolean last, boolean fragments, int extra, int behind) {
  /** The most that {@code behind} is in a stream without repair on request. */
  public static final int MOST_BEHIND = 64;

  private static final int FIELDS_SIZE = 7;
  private static final int LAST = 1;
  private static final int FRAGMENTS = 2;

  /** The bytes that a message of format 2 needs beyond its data. */
  public static int size(Sealer sealer) {
    return FIELDS_SIZE + sealer.size();
  }

  /**
   * Completes a message of format 2 whose data is in place.
   *
   * @param opener the id of the stream that opened the conversation
   */
  public void seal(Header header, byte[] message, Sealer sealer, long opener) {
    int at = message.length - size(sealer);
    int flags = (last ? LAST : 0) | (fragments ? FRAGMENTS : 0);
    Arrays.fill(message, length, at, (byte) 0);
    ByteBuffer.wrap(message)
        .position(at)
        .putInt(flags << 24 | length)
        .put((byte) Math.min(extra, 255))
        .putChar((char) behind);
    sealer.seal(opener, fields(header), message);
  }

  /** The trailer of a message of either format, or null unless its check holds. */
  public static @Nullable Trailer open(Header header, byte[] message, Sealer sealer, long opener) {
    if (header.version() == 1) {
      return sealer.isKeyed() || !Message.isSound(header, message)
          ? null
          : new Trailer(
              Message.data(message).remaining(),
              Message.isLast(message),
              false,
              0,
              (int) Math.min(header.generation(), MOST_BEHIND));
    }
    int at = message.length - size(sealer);
    if (at < 0 || !sealer.holds(opener, fields(header), message)) {
      return null;
    }
    ByteBuffer in = ByteBuffer.wrap(message).position(at);
    int flagsAndLength = in.getInt();
    int flags = flagsAndLength >>> 24;
    int length = flagsAndLength & 0xFFFFFF;
    int extra = in.get() & 0xFF;
    int behind = in.getChar();
    return flags > (LAST | FRAGMENTS) || length > at || behind > header.generation()
        ? null
        : new Trailer(length, (flags & LAST) != 0, (flags & FRAGMENTS) != 0, extra, behind);
  }

  private static byte[] fields(Header header) {
    return Arrays.copyOf(header.toBytes(), Header.FIELDS_SIZE);
  }
}
