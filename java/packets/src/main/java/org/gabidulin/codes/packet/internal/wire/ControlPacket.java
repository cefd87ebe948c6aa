package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bytes of a control packet, as docs/packet-format.md lays them out. */
public final class ControlPacket {
  /** The flag of a packet of the handshake, which the shared key itself signs. */
  public static final int HANDSHAKE = 0x20;

  /** The flag of a packet that is for the next hop alone, and has no key. */
  public static final int HOP = 0x10;

  private static final byte MARK = (byte) 0xC3;
  private static final int HOPS_AT = 1;
  private static final int FLAGS_AT = 2;
  private static final int OPENER_AT = 3;
  private static final int BODY_AT = 11;
  private static final int LONGEST_NUMBER = 10;

  private ControlPacket() {}

  /** Whether the remaining bytes look like one. The other methods take only those that do. */
  public static boolean matches(ByteBuffer packet) {
    return packet.remaining() > BODY_AT && packet.get(packet.position()) == MARK;
  }

  /** Whether it has one of this class's flags, {@link Header#REPLY} or {@link Header#KEYED}. */
  public static boolean has(ByteBuffer packet, int flag) {
    return (packet.get(packet.position() + FLAGS_AT) & flag) != 0;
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

  /** The packet, with the flags that its kind and its sealer call for. */
  public static byte[] write(Control control, long opener, boolean reply, Sealer conversation) {
    boolean hop = control instanceof Control.HopReport;
    Sealer sealer = hop ? Sealer.PLAIN : conversation.forControl();
    long[] numbers = control.numbers();
    ByteBuffer out = ByteBuffer.allocate(LONGEST_NUMBER * numbers.length);
    // Random keys must not change a packet's size, or a seeded run would not repeat.
    int leastSize = control instanceof Control.Opening ? LONGEST_NUMBER : 1;
    for (long number : numbers) {
      long rest = number;
      for (int size = 1; rest >>> 7 != 0 || size < leastSize; rest >>>= 7, size++) {
        out.put((byte) (rest | 0x80));
      }
      out.put((byte) rest);
    }
    int padded = control instanceof Control.Ping ping ? ping.size() - BODY_AT : 0;
    byte[] body = Arrays.copyOf(out.array(), Math.max(out.position() + sealer.size(), padded));
    int flags =
        (reply ? Header.REPLY : 0)
            | (sealer.isKeyed() ? Header.KEYED : 0)
            | (control instanceof Control.Opening ? HANDSHAKE : 0)
            | (hop ? HOP : 0);
    out = ByteBuffer.allocate(BODY_AT + body.length).put(MARK).put((byte) 0xFF).put((byte) flags);
    sealer.seal(Arrays.copyOfRange(out.putLong(opener).array(), FLAGS_AT, BODY_AT), body);
    return out.put(body).array();
  }

  /** What it says, or null unless it is sound and of a kind that its flags allow. */
  public static @Nullable Control read(ByteBuffer packet, Sealer conversation) {
    Sealer sealer = has(packet, HOP) ? Sealer.PLAIN : conversation.forControl();
    byte[] prefix = new byte[BODY_AT - FLAGS_AT];
    byte[] sealed = new byte[packet.remaining() - BODY_AT];
    packet.get(packet.position() + FLAGS_AT, prefix).get(packet.position() + BODY_AT, sealed);
    int length = sealed.length - sealer.size();
    byte[] body = length < 1 ? null : sealer.open(prefix, sealed, byte[]::new);
    if (body == null || body[length - 1] < 0) {
      return null;
    }
    long[] numbers = new long[Math.min(length, Control.MOST_NUMBERS)];
    int count = 0;
    for (int at = 0, shift = 0; at < length && count < numbers.length; at++) {
      numbers[count] |= (body[at] & 0x7FL) << shift;
      shift = body[at] < 0 ? shift + 7 : 0;
      count += body[at] < 0 ? 0 : 1;
    }
    Control control = Control.of(Arrays.copyOf(numbers, count), packet.remaining());
    return has(packet, HOP) == control instanceof Control.HopReport
            && has(packet, HANDSHAKE) == control instanceof Control.Opening
        ? control
        : null;
  }
}
