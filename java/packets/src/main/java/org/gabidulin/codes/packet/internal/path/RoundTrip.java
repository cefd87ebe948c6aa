package org.gabidulin.codes.packet.internal.path;

import org.gabidulin.codes.packet.internal.common.Timers;

/** An estimate of a round trip. */
public final class RoundTrip {
  private long usual = 20 * Timers.MILLISECOND;
  private long least = -1;

  public void add(long sample) {
    usual = least < 0 ? sample : usual + (sample - usual) / 8;
    least = least < 0 ? sample : Math.min(least, sample);
  }

  public long usual() {
    return usual;
  }

  public long least() {
    return Math.max(least, 0);
  }
}
