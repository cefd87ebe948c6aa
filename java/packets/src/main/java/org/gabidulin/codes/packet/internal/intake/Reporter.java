package org.gabidulin.codes.packet.internal.intake;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Control.Want;

/** Tells the sender of a reliable stream what has come, and keeps asking for what has not. */
final class Reporter {
  /** Generations that are decoded within this time share a report. */
  private static final long DELAY = Timers.MILLISECOND;

  private static final long LONGEST_PAUSE = 200 * Timers.MILLISECOND;

  /** In graces: a generation this old is asked for, even if junk keeps it from closing. */
  private static final int OLD = 16;

  private final Inbound stream;
  private final Intake intake;
  private final Timers.Alarm alarm;
  private final int id;

  private long serial;
  private long reported;
  private int repeats;

  Reporter(Inbound stream, Intake intake) {
    this.stream = stream;
    this.intake = intake;
    this.alarm = intake.timers.alarm(this::report);
    this.id = intake.random.nextInt();
  }

  void onProgress(long now) {
    repeats = 0;
    alarm.setBy(now + DELAY);
  }

  void onStall(long now) {
    alarm.setBy(Math.max(now, reported + DELAY));
  }

  /** A packet long after its generation is the sender's probe: the last report was lost. */
  void onLatePacket(long now) {
    if (now - reported > stream.grace()) {
      alarm.setBy(now + DELAY);
    }
  }

  void stop() {
    alarm.cancel();
  }

  private void report(long now) {
    Window window = stream.window;
    List<Want> wants = wants(now);
    reported = now;
    intake.listener.report(
        stream,
        new Control.Report(
            stream.id(), id, serial++, window.next(), window.whole(), window.newest(), wants));
    if (!wants.isEmpty()) {
      long pause = stream.grace() + stream.grace() * (repeats++ / 4);
      alarm.setBy(now + Math.min(pause, Math.max(LONGEST_PAUSE, stream.grace())));
    }
  }

  private List<Want> wants(long now) {
    Window window = stream.window;
    Long begun = stream.open.lowerKey(window.next() + Rules.WINDOW);
    long last = Math.max(window.newest(), begun == null ? -1 : begun);
    List<Want> wants = new ArrayList<>();
    for (long number = window.next();
        number <= last && wants.size() < Control.MOST_WANTS;
        number++) {
      Slot slot = stream.open.get(number);
      if (slot == null) {
        if (!window.has(number)) {
          wants.add(new Want(number, Want.AFRESH));
        }
      } else if (slot.closed || now - slot.opened > OLD * stream.grace()) {
        slot.asked = true;
        wants.add(new Want(number, slot.lacking(intake.trials.margin())));
      }
    }
    return wants;
  }
}
