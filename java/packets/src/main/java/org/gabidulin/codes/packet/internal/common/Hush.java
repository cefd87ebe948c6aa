package org.gabidulin.codes.packet.internal.common;

import java.util.HashMap;
import java.util.Map;

/** Lets each kind of thing be told at most once in 10 s. */
public final class Hush<K> {
  private static final long QUIET = 10 * Timers.SECOND;

  private final Map<K, Long> toldAt = new HashMap<>();

  /** Says whether one may be told now, and if so counts it as told. */
  public boolean allows(K kind, long now) {
    boolean due = now - toldAt.getOrDefault(kind, now - QUIET) >= QUIET;
    if (due) {
      toldAt.put(kind, now);
    }
    return due;
  }
}
