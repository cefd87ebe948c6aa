package org.gabidulin.codes.packet.internal.path;

import java.util.BitSet;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;

/**
 * Counts the numbered packets that a receiver or a relay misses. A packet counts as lost only when
 * a later one has been here for a while, and that while grows if the path reorders more.
 */
public final class Meter {
  /** So many packets in a row from far behind mean that the numbers have started again. */
  private static final int STRAYS = 8;

  private static final long MOST_PATIENCE = 100 * Timers.MILLISECOND;

  private final int bits;
  private final int span;
  private final BitSet came = new BitSet(0);
  private long patience;
  private boolean started;
  private long highest;
  private long highestAt;

  /** Each packet up to {@code settled} is counted, and those up to {@code ripe} will be next. */
  private long settled;

  private long ripe;
  private long ripeSince;
  private boolean inBurst;
  private int strays;
  private long counted;
  private long lost;
  private long bursts;

  /** A meter for numbers of so many bits. */
  public Meter(int bits, long patience) {
    this.bits = bits;
    this.span = Math.min(1 << (bits - 1), 4096);
    this.patience = patience;
  }

  public void add(int truncated, long now) {
    long number = highest + ((truncated - highest) << -bits >> -bits);
    strays = number < highest - span / 2 ? strays + 1 : 0;
    if (!started || strays == STRAYS) {
      started = true;
      came.clear();
      number = truncated + (1L << bits);
      highest = number - 1;
      settled = highest;
      ripe = highest;
    }
    if (number <= settled) {
      boolean missed = number > highest - span && !came.get(slot(number));
      patience = missed ? Math.max(patience, Math.min(2 * patience, MOST_PATIENCE)) : patience;
      return;
    }
    for (; highest < number; highest++) {
      settleUpTo(highest + 1 - span);
      came.clear(slot(highest + 1));
      highestAt = now;
    }
    came.set(slot(number));
    ripen(now);
  }

  private int slot(long number) {
    return (int) number & (span - 1);
  }

  private void ripen(long now) {
    if (now - ripeSince >= patience) {
      settleUpTo(ripe);
      ripe = highest;
      ripeSince = now;
    }
    while (settled < highest && came.get(slot(settled + 1))) {
      settleUpTo(settled + 1);
    }
  }

  private void settleUpTo(long last) {
    for (; settled < last; counted++) {
      boolean missed = !came.get(slot(++settled));
      lost += missed ? 1 : 0;
      bursts += missed && !inBurst ? 1 : 0;
      inBurst = missed;
    }
  }

  void spoil(int packets) {
    lost += packets;
    bursts += packets;
  }

  public Control.Losses losses() {
    return new Control.Losses(counted, lost, bursts);
  }

  Control.PathReport report(int path, long helped, boolean relayed, long now) {
    long micros = (now - highestAt) / 1000;
    return new Control.PathReport(
        path, (char) highest, micros, highest - settled, losses(), helped, relayed);
  }
}
