package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a generation's <em>message</em> says of its data. The message is the payloads of the first k
 * packets, end to end: the data, zeros, the trailer and the check.
 *
 * @param length the bytes of data
 * @param last whether the stream ends here
 * @param fragments whether the data is fragments of messages, rather than a run of bytes
 * @param extra how many extras the sender first added, up to 255
 * @param behind how many generations before this one a receiver that starts here should wait for
 */
public record Trailer(int length, boolean last, boolean fragments, int extra, int behind) {
  /** The bytes that a message of format 1 needs beyond its data. */
  static final int FORMAT_ONE_SIZE = 8;

  private static final int FIELDS_SIZE = 7;
  private static final int LAST = 1;
  private static final int FRAGMENTS = 2;

  /** The bytes that a message of format 2 needs beyond its data. */
  public static int size(Sealer sealer) {
    return FIELDS_SIZE + sealer.size();
  }

  private static int startIn(byte[] message, Header header, Sealer sealer) {
    return message.length - (header.version() == 1 ? FORMAT_ONE_SIZE : size(sealer));
  }

  /** Completes a message whose data is in place. */
  public void seal(Header header, byte[] message, Sealer sealer) {
    int at = startIn(message, header, sealer);
    int flags = (last ? LAST : 0) | (fragments ? FRAGMENTS : 0);
    Arrays.fill(message, length, at, (byte) 0);
    ByteBuffer out = ByteBuffer.wrap(message).position(at).putInt(flags << 24 | length);
    if (header.version() > 1) {
      out.put((byte) Math.min(extra, 255)).putChar((char) behind);
    }
    sealer.seal(fields(header), message);
  }

  /** A message's trailer, or null unless its check holds and a sender could have written it. */
  public static @Nullable Trailer open(Header header, byte[] message, Sealer sealer) {
    int at = startIn(message, header, sealer);
    if (at < 0 || !sealer.holds(fields(header), message)) {
      return null;
    }
    boolean first = header.version() == 1;
    ByteBuffer in = ByteBuffer.wrap(message).position(at);
    int flagsAndLength = in.getInt();
    int flags = flagsAndLength >>> 24;
    int length = flagsAndLength & 0xFFFFFF;
    int extra = first ? 0 : in.get() & 0xFF;
    int behind = first ? 0 : in.getChar();
    return flags > (first ? LAST : LAST | FRAGMENTS) || length > at || behind > header.generation()
        ? null
        : new Trailer(length, (flags & LAST) != 0, (flags & FRAGMENTS) != 0, extra, behind);
  }

  private static byte[] fields(Header header) {
    return Arrays.copyOf(header.toBytes(), Header.FIELDS_SIZE);
  }
}
