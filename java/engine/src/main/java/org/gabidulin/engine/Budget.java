package org.gabidulin.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Bounds the native memory of plans. The collector cannot see it, so it may be long in finding the
 * dropped ones. Past the bound the oldest plans are released, and any still in use is made again.
 */
final class Budget {
  static final Budget NEW_PLANS = new Budget(32 << 20);

  /** These have shown that they are long-lived. The JVM bounds its direct buffers alike. */
  static final Budget REMADE_PLANS = new Budget(Runtime.getRuntime().maxMemory());

  private final long limit;
  private final Map<NativePlan, Long> oldestFirst = new LinkedHashMap<>();
  private long total;

  private Budget(long limit) {
    this.limit = limit;
  }

  /** Adds to what a plan holds. The caller must not hold the lock of any plan. */
  void charge(NativePlan plan, long bytes) {
    var surplus = new ArrayList<NativePlan>();
    synchronized (this) {
      long held = forget(plan) + bytes;
      oldestFirst.put(plan, held);
      total += held;
      while (total > limit && oldestFirst.size() > 1) {
        NativePlan oldest = oldestFirst.keySet().iterator().next();
        forget(oldest);
        surplus.add(oldest);
      }
    }
    surplus.forEach(NativePlan::release);
  }

  /** Returns what the plan was charged. */
  synchronized long forget(NativePlan plan) {
    long bytes = Objects.requireNonNullElse(oldestFirst.remove(plan), 0L);
    total -= bytes;
    return bytes;
  }
}
