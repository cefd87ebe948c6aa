package org.gabidulin.codes.packet.internal.wire;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A control packet of format 2, which is not coded: relays pass it on as it is.
 *
 * @param opener the id of the stream that opened the conversation
 * @param reply whether it comes from the answering end
 */
public record Control(long opener, boolean reply, Body body) {
  public static final int MOST_WANTS = 64;

  private static final byte VERSION = (byte) 0x82;
  private static final int FLAGS_AT = 3;
  private static final int OPENER_AT = 4;
  private static final int LEAST_SIZE = 24;
  private static final int LARGEST_SIZE = 512;
  private static final byte[] NO_PREFIX = {};

  private static final int REPORT = 0;
  private static final int GONE = 1;
  private static final int CHALLENGE = 2;
  private static final int ECHO = 3;

  /** What a control packet says. */
  public sealed interface Body {}

  /**
   * A receiver's account of a reliable stream, with its requests for repair.
   *
   * @param reporter a random number, which a receiver draws whenever it learns of the stream
   * @param serial counts that reporter's reports
   * @param next each generation below this is settled
   * @param whole each generation from this up to {@code next} was delivered
   * @param newest the highest generation that was decoded
   */
  public record Report(
      long stream, int reporter, long serial, long next, long whole, long newest, List<Want> wants)
      implements Body {}

  /** A request for more packets of a generation, or for {@link #AFRESH} a new attempt. */
  public record Want(long generation, int packets) {
    public static final int AFRESH = 255;
  }

  /** The sender no longer holds the generations of its stream below a number. */
  public record Gone(long stream, long below) implements Body {}

  /** The answering end asks for proof that its packets reach the opening end. */
  public record Challenge(long token) implements Body {}

  /** That proof. */
  public record Echo(long token) implements Body {}

  /** Whether the remaining bytes look like a control packet. A relay can tell no more. */
  public static boolean isControl(ByteBuffer packet) {
    int at = packet.position();
    return packet.remaining() >= LEAST_SIZE
        && packet.remaining() <= LARGEST_SIZE
        && packet.get(at) == (byte) (Header.MAGIC >> 8)
        && packet.get(at + 1) == (byte) Header.MAGIC
        && packet.get(at + 2) == VERSION;
  }

  /** Of what {@link #isControl} admits. */
  public static boolean isReply(ByteBuffer packet) {
    return (packet.get(packet.position() + FLAGS_AT) & Header.REPLY) != 0;
  }

  /** Of what {@link #isControl} admits. */
  public static long openerOf(ByteBuffer packet) {
    return packet.duplicate().getLong(packet.position() + OPENER_AT);
  }

  /** Of what {@link #isControl} admits: the packet, or null unless it is sound. */
  public static @Nullable Control read(ByteBuffer packet, Sealer sealer) {
    byte[] bytes = new byte[packet.remaining()];
    packet.get(packet.position(), bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, bytes.length - sealer.size());
    try {
      int flags = in.position(FLAGS_AT).get() & 0xFF;
      long opener = in.getLong();
      if (!sealer.holds(opener, NO_PREFIX, bytes)) {
        return null;
      }
      Body body =
          switch (flags & ~(Header.REPLY | Header.KEYED)) {
            case REPORT -> readReport(in);
            case GONE -> new Gone(in.getLong(), getNumber(in));
            case CHALLENGE -> new Challenge(in.getLong());
            case ECHO -> new Echo(in.getLong());
            default -> null;
          };
      return body == null || in.hasRemaining()
          ? null
          : new Control(opener, (flags & Header.REPLY) != 0, body);
    } catch (BufferUnderflowException cut) {
      return null;
    }
  }

  private static Report readReport(ByteBuffer in) {
    long stream = in.getLong();
    int reporter = in.getInt();
    long serial = getNumber(in);
    long next = getNumber(in);
    long whole = getNumber(in);
    long newest = getNumber(in);
    List<Want> wants = new ArrayList<>();
    while (in.hasRemaining() && wants.size() < MOST_WANTS) {
      wants.add(new Want(next + in.getChar(), in.get() & 0xFF));
    }
    return new Report(stream, reporter, serial, next, whole, newest, wants);
  }

  public byte[] toBytes(Sealer sealer) {
    ByteBuffer out = ByteBuffer.allocate(LARGEST_SIZE).putShort(Header.MAGIC).put(VERSION);
    int flags = (reply ? Header.REPLY : 0) | (sealer.isKeyed() ? Header.KEYED : 0);
    int kind = writeBody(out.position(OPENER_AT).putLong(opener));
    out.put(FLAGS_AT, (byte) (flags | kind));
    byte[] bytes = Arrays.copyOf(out.array(), out.position() + sealer.size());
    sealer.seal(opener, NO_PREFIX, bytes);
    return bytes;
  }

  /** Returns its kind. */
  private int writeBody(ByteBuffer out) {
    if (body instanceof Report report) {
      out.putLong(report.stream).putInt(report.reporter);
      putNumber(out, report.serial);
      putNumber(out, report.next);
      putNumber(out, report.whole);
      putNumber(out, report.newest);
      for (Want want : report.wants) {
        out.putChar((char) (want.generation - report.next)).put((byte) want.packets);
      }
      return REPORT;
    }
    if (body instanceof Gone gone) {
      putNumber(out.putLong(gone.stream), gone.below);
      return GONE;
    }
    if (body instanceof Challenge challenge) {
      out.putLong(challenge.token);
      return CHALLENGE;
    }
    out.putLong(((Echo) body).token);
    return ECHO;
  }

  private static long getNumber(ByteBuffer in) {
    return (in.get() & 0xFFL) << 32 | Integer.toUnsignedLong(in.getInt());
  }

  private static void putNumber(ByteBuffer out, long number) {
    out.put((byte) (number >>> 32)).putInt((int) number);
  }
}
