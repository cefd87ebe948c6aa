package org.gabidulin.codes.packet.internal.path;

import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Stamp;
import org.jspecify.annotations.Nullable;

/** The losses between two neighbours in one conversation, each way. */
public final class Hop {
  private static final long REPORT_EVERY = 50 * Timers.MILLISECOND;
  private static final int LEAST_PACKETS = 8;

  /** Of what this end sends. */
  public final Loss loss = new Loss();

  private final Meter meter;
  private long reportedAt = -REPORT_EVERY;
  private int unreported;

  public Hop(Settings settings) {
    this.meter = new Meter(Stamp.HOP_BITS, settings.grace);
  }

  /** Counts a packet that has come, and returns the report if one is due. */
  public Control.@Nullable HopReport add(int stamp, long now) {
    meter.add(Stamp.hop(stamp), now);
    if (++unreported < LEAST_PACKETS || now - reportedAt < REPORT_EVERY) {
      return null;
    }
    unreported = 0;
    reportedAt = now;
    return new Control.HopReport(meter.losses());
  }
}
