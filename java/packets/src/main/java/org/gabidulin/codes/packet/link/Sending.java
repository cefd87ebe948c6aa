package org.gabidulin.codes.packet.link;

import java.io.IOException;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.path.Transmitter;

/** Moves a transmitter's packets into a sink. */
final class Sending {
  /** How soon a sink that was full is tried again. */
  private static final long RETRY = Timers.MILLISECOND;

  private final Context context;
  private final Transmitter transmitter;
  private boolean full;

  Sending(Context context, Transmitter transmitter) {
    this.context = context;
    this.transmitter = transmitter;
  }

  /** Sends one packet, if any may go and the sink has room. */
  boolean sendOne(PacketSink sink) {
    Transmitter.Datagram next = transmitter.next();
    full = false;
    if (next == null) {
      return false;
    }
    IOException refusal = null;
    try {
      sink.send(next.bytes().duplicate(), next.recipient());
    } catch (PacketSink.Full later) {
      full = true;
      return false;
    } catch (IOException e) {
      refusal = e;
    }
    transmitter.left(refusal);
    return true;
  }

  /** The time until the next packet or alarm is due, as a poll returns it. */
  long delay() {
    long due = full ? context.now() + RETRY : transmitter.nextDue();
    return context.until(Math.min(due, context.timers.nextDue()));
  }
}
