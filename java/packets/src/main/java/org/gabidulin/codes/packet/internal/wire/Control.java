package org.gabidulin.codes.packet.internal.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What a control packet says. These packets are not coded: relays pass them on as they are. Each is
 * a kind and a list of numbers, which {@link ControlPacket} turns into bytes.
 */
public sealed interface Control {
  /** Its kind, and then its numbers. */
  long[] numbers();

  /** The inverse of {@link #numbers}, or null if those make no sense. */
  static @Nullable Control of(long[] v) {
    return switch ((int) v[0]) {
      case 0 -> v.length >= Report.FIXED && v.length % 2 == 1 ? Report.of(v) : null;
      case 1 -> v.length == 4 ? new Gone(v[1], v[2], v[3] != 0) : null;
      case 2 -> v.length == 2 ? new Challenge(v[1]) : null;
      case 3 -> v.length == 2 ? new Echo(v[1]) : null;
      default -> null;
    };
  }

  /**
   * A receiver's account of a reliable stream, with its requests for repair.
   *
   * @param stream the bits in which the stream's id differs from the opener's
   * @param reporter a random number, which a receiver draws whenever it learns of the stream
   * @param serial counts that reporter's reports
   * @param next each generation below this is decoded or given up
   * @param newest the highest generation that was decoded
   * @param credit how many bytes from {@code next} on the sender may have on the way
   */
  record Report(
      long stream,
      long reporter,
      long serial,
      long next,
      long newest,
      long credit,
      Handover handover,
      List<Want> wants)
      implements Control {
    public static final int MOST_WANTS = 64;

    private static final int FIXED = 13;

    private static Report of(long[] v) {
      List<Want> wants = new ArrayList<>();
      for (int i = FIXED; i < v.length; i += 2) {
        wants.add(new Want(v[4] + v[i], (int) (v[i + 1] & 0xFF)));
      }
      var handover = new Handover(v[4] - v[7], v[8], v[9], v[10], v[11] != 0, v[12] != 0);
      return new Report(v[1], v[2], v[3], v[4], v[5], v[6], handover, wants);
    }

    @Override
    public long[] numbers() {
      LongStream.Builder v = LongStream.builder().add(0).add(stream).add(reporter).add(serial);
      v.add(next).add(newest).add(credit).add(next - handover.generation).add(handover.offset);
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
}
