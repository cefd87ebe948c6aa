package org.gabidulin.codes.packet.internal.common;

import java.util.TreeSet;

/** The alarms of one engine, in the order in which they are due. */
public final class Timers {
  public static final long NEVER = Long.MAX_VALUE;
  public static final long MILLISECOND = 1_000_000;
  public static final long SECOND = 1000 * MILLISECOND;

  /** A task that is due at most once. It may run too early, and then sets its alarm again. */
  public final class Alarm {
    private final Runnable task;
    private final long serial = alarms++;
    private long due = NEVER;

    private Alarm(Runnable task) {
      this.task = task;
    }

    /** Makes it ring at this time, unless it is set to ring sooner. */
    public void setBy(long time) {
      if (time < due) {
        cancel();
        due = time;
        pending.add(this);
      }
    }

    public void cancel() {
      if (due != NEVER) {
        pending.remove(this);
        due = NEVER;
      }
    }
  }

  private final TreeSet<Alarm> pending =
      new TreeSet<>(
          (a, b) -> a.due != b.due ? Long.compare(a.due, b.due) : Long.compare(a.serial, b.serial));
  private long alarms;

  /** An alarm that is not set. */
  public Alarm alarm(Runnable task) {
    return new Alarm(task);
  }

  public long nextDue() {
    return pending.isEmpty() ? NEVER : pending.first().due;
  }

  /** Runs the tasks that are due. */
  void ring(long now) {
    while (nextDue() <= now) {
      Alarm alarm = pending.first();
      alarm.cancel();
      alarm.task.run();
    }
  }
}
