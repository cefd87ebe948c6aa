package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bytes of a control packet, as docs/packet-format.md lays them out. */
public final class ControlPacket {
  private static final byte MARK = (byte) 0xC3;
  private static final int HOPS_AT = 1;
  private static final int FLAGS_AT = 2;
  private static final int OPENER_AT = 3;
  private static final int BODY_AT = 11;
  private static final int LARGEST_SIZE = 512;

  private ControlPacket() {}

  /** Whether the remaining bytes look like one. The other methods take only those that do. */
  public static boolean matches(ByteBuffer packet) {
    return packet.remaining() > BODY_AT
        && packet.remaining() <= LARGEST_SIZE
        && packet.get(packet.position()) == MARK;
  }

  /** Whether it comes from the answering end. */
  public static boolean isReply(ByteBuffer packet) {
    return (packet.get(packet.position() + FLAGS_AT) & Header.REPLY) != 0;
  }

  /** The id of the stream that opened its conversation. */
  public static long opener(ByteBuffer packet) {
    return packet.duplicate().getLong(packet.position() + OPENER_AT);
  }

  /**
   * What a relay sends to each of some recipients, or null if the packet has no hops left. They
   * share its hops, so that no loop of relays can keep it alive or multiply it.
   */
  public static @Nullable ByteBuffer passedOn(ByteBuffer packet, int recipients) {
    int hops = packet.get(packet.position() + HOPS_AT) & 0xFF;
    ByteBuffer copy = ByteBuffer.allocate(packet.remaining()).put(packet.duplicate()).flip();
    return hops < recipients ? null : copy.put(HOPS_AT, (byte) (hops / recipients - 1));
  }

  public static byte[] write(Control control, long opener, boolean reply, Sealer sealer) {
    ByteBuffer out = ByteBuffer.allocate(LARGEST_SIZE);
    for (long number : control.numbers()) {
      long rest = number;
      for (; rest >>> 7 != 0; rest >>>= 7) {
        out.put((byte) (rest | 0x80));
      }
      out.put((byte) rest);
    }
    byte[] body = Arrays.copyOf(out.array(), out.position() + sealer.size());
    out = ByteBuffer.allocate(BODY_AT + body.length).put(MARK).put((byte) 0xFF);
    out.put((byte) ((reply ? Header.REPLY : 0) | (sealer.isKeyed() ? Header.KEYED : 0)));
    sealer.seal(Arrays.copyOfRange(out.putLong(opener).array(), FLAGS_AT, BODY_AT), body);
    return out.put(body).array();
  }

  /** What it says, or null unless it is sound. */
  public static @Nullable Control read(ByteBuffer packet, Sealer sealer) {
    byte[] prefix = new byte[BODY_AT - FLAGS_AT];
    byte[] body = new byte[packet.remaining() - BODY_AT];
    packet.get(packet.position() + FLAGS_AT, prefix).get(packet.position() + BODY_AT, body);
    int length = body.length - sealer.size();
    if (length < 1 || !sealer.holds(prefix, body) || body[length - 1] < 0) {
      return null;
    }
    long[] numbers = new long[length];
    int count = 0;
    for (int at = 0, shift = 0; at < length; at++) {
      numbers[count] |= (body[at] & 0x7FL) << shift;
      shift = body[at] < 0 ? shift + 7 : 0;
      count += body[at] < 0 ? 0 : 1;
    }
    return Control.of(Arrays.copyOf(numbers, count));
  }
}
