package org.gabidulin.codes.packet.internal.message;

import org.gabidulin.codes.packet.internal.common.Settings;

/** The memory of the messages that are being sent to some peers. */
public final class Backlog {
  /** Above this a producer should wait. */
  private static final long HIGH_WATER = 4 << 20;

  long unsent;
  long unsettled;

  public boolean isEmpty() {
    return unsettled == 0;
  }

  public boolean isWritable(Settings settings) {
    return unsent < Math.min(HIGH_WATER, settings.maxBytes / 4)
        && unsettled < settings.maxBytes / 2;
  }
}
