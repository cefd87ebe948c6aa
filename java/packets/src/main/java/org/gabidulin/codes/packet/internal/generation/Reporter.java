package org.gabidulin.codes.packet.internal.generation;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Control.Want;

/** Tells the sender of a reliable stream what has come, and keeps asking for what has not. */
public final class Reporter {
  /** What the layer above adds to a report, and how it is sent. */
  public interface WayBack {
    Control.Handover handover();

    /** Whether so much waits for the application that the sender should stop. */
    boolean isFull();

    /** The bits in which the stream's id differs from the opener's. */
    long ownBits();

    void send(Control report);
  }

  /** Generations that are decoded within this time share a report. */
  private static final long DELAY = Timers.MILLISECOND;

  private static final long LONGEST_PAUSE = 200 * Timers.MILLISECOND;

  /** The time between the last reports of a receiver that closes. */
  private static final long FAREWELL = 40 * Timers.MILLISECOND;

  /** In graces: a generation this old is asked for, even if junk keeps it from closing. */
  private static final int OLD = 16;

  private final Inbound stream;
  private final Context context;
  private final WayBack wayBack;
  private final Timers.Alarm alarm;
  private final long id;
  private long serial;
  private long reportedAt;
  private long progressedAt;
  private int repeats;

  /** Whether the sender has said that it knows the fate of all that it sent. */
  private boolean confirmed;

  Reporter(Inbound stream, WayBack wayBack) {
    this.stream = stream;
    this.context = stream.receiver.context;
    this.wayBack = wayBack;
    this.alarm = context.timers.alarm(this::report);
    this.id = context.secret.nextInt(1 << 28);
  }

  /** A generation has decoded, or the application has taken more. */
  public void onProgress() {
    repeats = 0;
    confirmed = false;
    progressedAt = context.now();
    soon();
  }

  /** Reports in a moment. */
  public void soon() {
    alarm.setBy(context.now() + DELAY);
  }

  void onStall() {
    alarm.setBy(Math.max(context.now(), reportedAt + DELAY));
  }

  /** A packet long after its generation is the sender's probe: the last report was lost. */
  void onLatePacket() {
    if (context.now() - reportedAt > stream.grace()) {
      soon();
    }
  }

  /** Acts on the sender's word. */
  public void accept(Control.Gone gone) {
    stream.giveUpBelow(gone.below());
    confirmed = gone.settled() && gone.below() == stream.next();
    progressedAt = context.now();
    if (!gone.settled()) {
      soon();
    }
  }

  /** Whether the sender may still be waiting for a report. */
  public boolean isAwaited() {
    return !confirmed && context.now() - progressedAt < context.settings.deadline;
  }

  void stop() {
    alarm.cancel();
  }

  private void report() {
    Window window = stream.window;
    Control.Handover handover = wayBack.handover();
    long room = stream.receiver.room();
    long credit = wayBack.isFull() ? 0 : Math.max(window.bytes + room / 2, 1);
    boolean full = room <= 0 && handover.holding();
    List<Want> wants = handover.closed() || full ? List.of() : wants();
    reportedAt = context.now();
    wayBack.send(
        new Control.Report(wayBack.ownBits(), id, serial++, window.next, credit, handover, wants));
    if (handover.closed() && isAwaited()) {
      alarm.setBy(reportedAt + FAREWELL);
    } else if (!wants.isEmpty() && isAwaited()) {
      long pause = stream.grace() + stream.grace() * (repeats++ / 4);
      alarm.setBy(reportedAt + Math.min(pause, Math.max(LONGEST_PAUSE, stream.grace())));
    }
  }

  private List<Want> wants() {
    Window window = stream.window;
    long end = window.next + Outbound.WINDOW;
    Long begun = stream.open.lowerKey(end);
    long last = Math.max(Math.min(window.newest, end), begun == null ? -1 : begun);
    List<Want> wants = new ArrayList<>();
    for (long number = window.next;
        number <= last && wants.size() < Control.Report.MOST_WANTS;
        number++) {
      Generation generation = stream.open.get(number);
      if (generation == null) {
        if (!window.has(number)) {
          wants.add(new Want(number, Want.AFRESH));
        }
      } else if (generation.stalled || context.now() - generation.opened > OLD * stream.grace()) {
        generation.asked = true;
        wants.add(new Want(number, generation.lacking(stream.receiver.trials.judge)));
      }
    }
    return wants;
  }
}
