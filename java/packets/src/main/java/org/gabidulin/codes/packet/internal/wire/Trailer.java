package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a generation's <em>message</em> says of its data. The message is the payloads of the first k
 * packets, end to end: the data, zeros, the trailer and the check.
 *
 * @param length the bytes of data
 * @param flags {@link #LAST}, {@link #FRAGMENTS} and {@link #IN_ORDER}
 * @param extra how many more packets than n the sender first sent. With a key it may be negative
 * @param behind how many generations before this one a receiver that starts here should wait for
 */
public record Trailer(int length, int flags, int extra, int behind) {
  /** The stream ends here. */
  public static final int LAST = 1;

  /** The data is fragments of messages, rather than a run of bytes. */
  public static final int FRAGMENTS = 2;

  /** Earlier generations are likely to need repair, and this one should not overtake them. */
  public static final int IN_ORDER = 4;

  /** The bytes that a message of format 1 needs beyond its data. */
  static final int FORMAT_ONE_SIZE = 8;

  private static final int FIELDS_SIZE = 7;

  /** The bytes that a message of a later format needs beyond its data. */
  public static int size(Sealer sealer) {
    return FIELDS_SIZE + sealer.size();
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private static int startIn(byte[] message, Header header, Sealer sealer) {
    return message.length - (header.version() == 1 ? FORMAT_ONE_SIZE : size(sealer));
  }

  /** Completes a message whose data is in place. */
  public void seal(Header header, byte[] message, Sealer sealer) {
    int at = startIn(message, header, sealer);
    Arrays.fill(message, length, at, (byte) 0);
    ByteBuffer out = ByteBuffer.wrap(message).position(at).putInt(flags << 24 | length);
    if (header.version() > 1) {
      out.put((byte) Math.min(extra, sealer.isKeyed() ? 127 : 255)).putChar((char) behind);
    }
    sealer.seal(header.fields(), message);
  }

  /** A message as it was before it was sealed, or null unless its check holds. */
  public static byte @Nullable [] open(
      Header header, byte[] message, Sealer sealer, IntFunction<byte[]> arrays) {
    return startIn(message, header, sealer) < 0
        ? null
        : sealer.open(header.fields(), message, arrays);
  }

  /** The trailer of an opened message, or null unless a sender could have written it. */
  public static @Nullable Trailer read(Header header, byte[] message, Sealer sealer) {
    int at = startIn(message, header, sealer);
    boolean first = header.version() == 1;
    ByteBuffer in = ByteBuffer.wrap(message).position(at);
    int flagsAndLength = in.getInt();
    int flags = flagsAndLength >>> 24;
    int length = flagsAndLength & 0xFFFFFF;
    int extra = first ? 0 : sealer.isKeyed() ? in.get() : in.get() & 0xFF;
    int behind = first ? 0 : in.getChar();
    int allowed = first ? LAST : LAST | FRAGMENTS | IN_ORDER;
    return flags > allowed || length > at || behind > header.generation()
        ? null
        : new Trailer(length, flags, extra, behind);
  }
}
