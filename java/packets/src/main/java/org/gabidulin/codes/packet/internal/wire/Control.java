package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What a control packet says. These packets are not coded: relays pass them on as they are. Each is
 * a kind and a list of numbers, which {@link ControlPacket} turns into bytes.
 */
public sealed interface Control {
  /** Those of the longest report. Any beyond them are padding. */
  int MOST_NUMBERS = Report.FIXED + 2 * Report.MOST_WANTS;

  /** Its kind, and then its numbers. */
  long[] numbers();

  /** The number of the path that it is about, or -1. */
  default long path() {
    return -1;
  }

  /** The inverse of {@link #numbers} for a packet of some size, or null if those make no sense. */
  static @Nullable Control of(long[] v, int size) {
    int count = v.length;
    return switch ((int) v[0]) {
      case 0 -> count >= Report.FIXED && count % 2 == 0 ? Report.of(v) : null;
      case 1 -> count == 4 ? new Gone(v[1], v[2], v[3] != 0) : null;
      case 2 -> count == 2 ? new Challenge(v[1]) : null;
      case 3 -> count == 2 ? new Echo(v[1]) : null;
      case 4 ->
          count == 10
              ? new PathReport(
                  v[1], v[2], v[3], v[4], new Losses(v[5], v[6], v[7]), v[8], v[9] != 0)
              : null;
      case 5 -> count == 4 ? new HopReport(new Losses(v[1], v[2], v[3])) : null;
      case 6 -> count >= 4 ? new Ping(v[1], v[2], v[3], size) : null;
      case 7 -> count == 5 ? new Pong(v[1], v[2], v[3], v[4]) : null;
      case 8 -> count == 9 ? new Hello(v[1], v[2], bytes(v, 3)) : null;
      case 9 -> count == 8 ? new Welcome(v[1], bytes(v, 2)) : null;
      case 10 -> count == 2 ? new Retry(v[1]) : null;
      default -> null;
    };
  }

  private static byte[] bytes(long[] numbers, int first) {
    ByteBuffer out = ByteBuffer.allocate(Long.BYTES * (numbers.length - first));
    out.asLongBuffer().put(numbers, first, numbers.length - first);
    return out.array();
  }

  /** Some numbers, and then some bytes in eights. */
  private static long[] join(byte[] bytes, long... first) {
    long[] all = Arrays.copyOf(first, first.length + bytes.length / Long.BYTES);
    ByteBuffer.wrap(bytes).asLongBuffer().get(all, first.length, all.length - first.length);
    return all;
  }

  /**
   * A receiver's account of a reliable stream, with its requests for repair.
   *
   * @param stream the bits in which the stream's id differs from the opener's
   * @param reporter a random number, which a receiver draws whenever it learns of the stream
   * @param serial counts that reporter's reports
   * @param next each generation below this is decoded or given up
   * @param credit how many bytes from {@code next} on the sender may have on the way
   */
  record Report(
      long stream,
      long reporter,
      long serial,
      long next,
      long credit,
      Handover handover,
      List<Want> wants)
      implements Control {
    public static final int MOST_WANTS = 64;

    private static final int FIXED = 12;

    private static Report of(long[] v) {
      List<Want> wants = new ArrayList<>();
      for (int i = FIXED; i < v.length; i += 2) {
        wants.add(new Want(v[4] + v[i], (int) (v[i + 1] & 0xFF)));
      }
      var handover = new Handover(v[4] - v[6], v[7], v[8], v[9], v[10] != 0, v[11] != 0);
      return new Report(v[1], v[2], v[3], v[4], v[5], handover, wants);
    }

    @Override
    public long[] numbers() {
      LongStream.Builder v = LongStream.builder().add(0).add(stream).add(reporter).add(serial);
      v.add(next).add(credit).add(next - handover.generation).add(handover.offset);
      v.add(handover.whole).add(handover.longest);
      v.add(handover.holding ? 1 : 0).add(handover.closed ? 1 : 0);
      wants.forEach(want -> v.add(want.generation - next).add(want.packets));
      return v.build().toArray();
    }
  }

  /**
   * How far the receiver's application has been handed a stream.
   *
   * @param generation with the offset in its data, the end of the last message that is settled
   * @param whole a settled message was handed over if it starts in this generation or a later one
   * @param longest and has at most this many bytes
   * @param holding whether the receiver holds data that its application does not take yet
   * @param closed whether the application takes no more
   */
  record Handover(
      long generation, long offset, long whole, long longest, boolean holding, boolean closed) {}

  /** A request for more packets of a generation, or for {@link #AFRESH} a new attempt. */
  record Want(long generation, int packets) {
    public static final int AFRESH = 255;
  }

  /**
   * The sender no longer holds the generations below a number.
   *
   * @param settled whether it knows the fate of all their messages; if not, it asks for a report
   */
  record Gone(long stream, long below, boolean settled) implements Control {
    @Override
    public long[] numbers() {
      return new long[] {1, stream, below, settled ? 1 : 0};
    }
  }

  /** The answering end asks for proof that its packets reach the opening end. */
  record Challenge(long token) implements Control {
    @Override
    public long[] numbers() {
      return new long[] {2, token};
    }
  }

  /** That proof. */
  record Echo(long token) implements Control {
    @Override
    public long[] numbers() {
      return new long[] {3, token};
    }
  }

  /** How many packets a meter has counted, how many of them were lost, and in how many runs. */
  record Losses(long counted, long lost, long bursts) {}

  /**
   * What has come on one of the sender's paths, before any repair.
   *
   * @param highest the low bits of the highest number that has come, {@code micros} ago
   * @param unsettled how many packets up to that one are not counted yet
   * @param helped how many generations the path's packets have helped to decode
   * @param relayed whether a relay wrote the latest of them
   */
  record PathReport(
      long path,
      long highest,
      long micros,
      long unsettled,
      Losses losses,
      long helped,
      boolean relayed)
      implements Control {
    @Override
    public long[] numbers() {
      return new long[] {
        4,
        path,
        highest,
        micros,
        unsettled,
        losses.counted,
        losses.lost,
        losses.bursts,
        helped,
        relayed ? 1 : 0
      };
    }
  }

  /** What has come from a neighbour. It has no key, and serves only to choose the extras. */
  record HopReport(Losses losses) implements Control {
    @Override
    public long[] numbers() {
      return new long[] {5, losses.counted, losses.lost, losses.bursts};
    }
  }

  /**
   * Asks whether a path works, for packets of some size.
   *
   * @param sent how many coded packets have left on it
   * @param micros the sender's time
   */
  record Ping(long path, long sent, long micros, int size) implements Control {
    public Pong answer() {
      return new Pong(path, sent, micros, size);
    }

    @Override
    public long[] numbers() {
      return new long[] {6, path, sent, micros};
    }
  }

  /** The answer to a ping, which is not padded. */
  record Pong(long path, long sent, long micros, long size) implements Control {
    @Override
    public long[] numbers() {
      return new long[] {7, path, sent, micros, size};
    }
  }

  /** The packets of the handshake. */
  sealed interface Opening extends Control {}

  /**
   * The handshake's first message.
   *
   * @param previous the id of a conversation that this one should replace if it is forgotten, or 0
   * @param cookie that of the latest {@link Retry}, or 0
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Hello(long previous, long cookie, byte[] message) implements Opening {
    @Override
    public long[] numbers() {
      return join(message, 8, previous, cookie);
    }
  }

  /** The handshake's second message, and how long the answering end remembers a silent peer. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Welcome(long idleMillis, byte[] message) implements Opening {
    @Override
    public long[] numbers() {
      return join(message, 9, idleMillis);
    }
  }

  /** A busy end asks for the hello again, with a fresh number that no recording can have. */
  record Retry(long cookie) implements Opening {
    @Override
    public long[] numbers() {
      return new long[] {10, cookie};
    }
  }
}
