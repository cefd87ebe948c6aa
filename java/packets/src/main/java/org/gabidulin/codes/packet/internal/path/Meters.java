package org.gabidulin.codes.packet.internal.path;

import java.util.HashMap;
import java.util.Map;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Stamp;

/** Counts what comes from a peer on each of its paths, before any repair, and reports it. */
public final class Meters {
  private final class Gauge {
    final int id;
    final Meter meter = new Meter(Stamp.NUMBER_BITS, context.settings.grace);
    final Timers.Alarm alarm = context.timers.alarm(this::report);
    Path from;
    boolean relayed;

    /** How many generations its packets have helped to decode. */
    long helped;

    Gauge(int id, Path from) {
      this.id = id;
      this.from = from;
    }

    void report() {
      Path back = paths.withId(id);
      paths.send(meter.report(id, helped, relayed, context.now()), back != null ? back : from);
    }
  }

  private final Context context;
  private final Paths paths;
  private final Map<Integer, Gauge> gauges = new HashMap<>(2);

  public Meters(Paths paths) {
    this.context = paths.context;
    this.paths = paths;
  }

  /** Counts a coded packet. */
  public void add(int stamp, Path from) {
    int id = Stamp.path(stamp);
    if (id == Stamp.ONE_WAY) {
      return;
    }
    long now = context.now();
    Gauge gauge = gauges.get(id);
    if (gauge == null) {
      gauge = new Gauge(id, from);
      gauges.put(id, gauge);
    }
    gauge.from = from;
    gauge.relayed = (stamp & Stamp.RELAYED) != 0;
    gauge.meter.add(Stamp.number(stamp), now);
    gauge.alarm.setBy((stamp & Stamp.ASKS) != 0 ? now : now + Path.REPORT_DELAY);
    Control.HopReport report = gauge.relayed ? from.hop.add(stamp, now) : null;
    if (report != null) {
      paths.send(report, from);
    }
  }

  /** Notes that a path has helped to decode a generation. Its bad packets count as lost. */
  public void helped(Path path, int badPackets) {
    Gauge gauge = gauges.get(path.id);
    if (gauge != null) {
      gauge.helped++;
      gauge.meter.spoil(badPackets);
    }
  }

  public void clear() {
    gauges.values().forEach(gauge -> gauge.alarm.cancel());
    gauges.clear();
  }
}
