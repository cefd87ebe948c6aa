package org.gabidulin.bench.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The least time that each case has taken so far. A shared machine can run at half speed for
 * seconds on end, so only rounds that lie far apart show what a case really costs.
 */
final class Records {
  private final Map<List<Object>, Double> least = new HashMap<>();

  double least(double time, Object... key) {
    return least.merge(List.of(key), time, Math::min);
  }

  double highest(double rate, Object... key) {
    return 1 / least(1 / rate, key);
  }
}
