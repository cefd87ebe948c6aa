package org.gabidulin.codes.packet.internal.path;

import org.gabidulin.codes.packet.internal.common.Timers;

/** What is known of a path's round trip. The usual one is smoothed as in RFC 9002. */
public final class RoundTrip {
  private static final long FIRST_GUESS = 100 * Timers.MILLISECOND;
  private static final long MEMORY = 10 * Timers.SECOND;

  /** The least sample of the present period and the one before. */
  private static final class Least {
    long value = Timers.NEVER;
    long present = Timers.NEVER;
    long since;

    void add(long sample, long now, long period) {
      if (now - since >= period) {
        value = present;
        present = Timers.NEVER;
        since = now;
      }
      present = Math.min(present, sample);
      value = Math.min(value, sample);
    }
  }

  private final Least least = new Least();
  private final Least recent = new Least();
  private boolean known;
  private long usual = FIRST_GUESS;
  private long variation = FIRST_GUESS / 8;
  private long latest = FIRST_GUESS;

  /** A sample of a control packet, which is too small to show what data meets. */
  public void add(long sample) {
    latest = Math.max(sample, 1);
    variation = known ? variation + (Math.abs(usual - latest) - variation) / 4 : latest / 4;
    usual = known ? usual + (latest - usual) / 8 : latest;
    known = true;
  }

  void addOfData(long sample, long now) {
    add(sample);
    least.add(latest, now, Math.max(MEMORY, 40 * usual));
    recent.add(latest, now, least.value / 4);
  }

  public boolean isKnown() {
    return known;
  }

  public long usual() {
    return usual;
  }

  long latest() {
    return latest;
  }

  /** How long an answer may take. */
  public long longest() {
    return Math.max(usual, latest) + Math.max(4 * variation, usual / 8);
  }

  /** The time before which no answer is likely. */
  public long soonest() {
    return known ? Math.max(usual, latest) : 0;
  }

  long least() {
    return Math.min(least.value, usual);
  }

  /** How long all recent packets have waited in queues. */
  long queue() {
    return recent.value - least.value;
  }
}
