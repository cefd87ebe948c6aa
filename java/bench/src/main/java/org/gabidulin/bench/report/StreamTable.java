package org.gabidulin.bench.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gabidulin.bench.report.Rig.Route;
import org.gabidulin.sim.channel.Way;

/** A stream through {@code tunnel}, and through SRT, on modelled paths. */
final class StreamTable {
  private static final Traffic USUAL = Traffic.of(8, 1250);

  /**
   * A row. Several routes lie side by side, or else are the hops of one path.
   *
   * @param mishap befalls the first route, two seconds into the measurement
   */
  private record Trial(
      String label,
      Traffic traffic,
      boolean reliable,
      Supplier<List<Route>> routes,
      boolean sideBySide,
      Consumer<Way> mishap) {}

  private static final List<Trial> TRIALS =
      List.of(
          onOne("no loss", USUAL, true, 0, 0),
          onOne("2% loss", USUAL, true, 0.02, 0),
          onOne("20% loss", USUAL, false, 0.2, 0),
          onOne("5% loss, in bursts of 8 on average", USUAL, false, 0.05, 8),
          onOne("24 Mbit/s offered", Traffic.of(24, 1250), true, 0, 0),
          new Trial(
              "30 Mbit/s of 1,000 bytes, on 50 with an MTU of 1,280",
              Traffic.of(30, 1000),
              true,
              StreamTable::smallPackets,
              false,
              way -> {}),
          onOne("100 bytes, 60 a second; 2% loss", new Traffic(100, 60), true, 0.02, 0),
          new Trial(
              "three hops of 20 ms, each losing 15%",
              USUAL, false, () -> List.of(hop(1), hop(2), hop(3)), false, way -> {}),
          onTwo("14 Mbit/s, over two paths of 10, at 40 and 100 ms", 14, way -> {}),
          onTwo("6 Mbit/s over the same; the quicker dies", 6, way -> way.lose(1, 0)),
          onTwo("the same; it corrupts every packet", 6, way -> way.corrupt(1)));

  private StreamTable() {}

  private static Trial onOne(
      String label, Traffic traffic, boolean reliable, double loss, double burst) {
    return new Trial(
        label,
        traffic,
        reliable,
        () -> List.of(Route.of(20, 60, 1).losing(loss, burst)),
        false,
        way -> {});
  }

  private static Trial onTwo(String label, double megabits, Consumer<Way> mishap) {
    return new Trial(
        label,
        Traffic.of(megabits, 1250),
        true,
        () -> List.of(Route.of(10, 40, 1), Route.of(10, 100, 2)),
        true,
        mishap);
  }

  private static Route hop(long seed) {
    return Route.of(20, 40, seed).losing(0.15, 0);
  }

  private static List<Route> smallPackets() {
    Route route = Route.of(50, 60, 1);
    return List.of(new Route(route.out().mtu(1280), route.back().mtu(1280)));
  }

  static String streams(Programs programs) {
    var table =
        Table.of(
            "stream", "`--reliable`", "delivered", "99th percentile, ms", "wire ÷ data", "SRT");
    for (Trial trial : TRIALS) {
      var cells = new ArrayList<>(List.of(trial.reliable ? "yes" : "no"));
      cells.addAll(cells(Rig.run(programs, rig -> ours(rig, trial))));
      cells.add(
          trial.sideBySide
              ? Table.number(Double.NaN)
              : String.join("; ", cells(Rig.run(programs, rig -> srt(rig, trial)))));
      table.cells(trial.label, cells);
    }
    return table.toString();
  }

  private static List<String> cells(Traffic.Fate fate) {
    double tenths = Math.floor(1000.0 * fate.delivered() / fate.offered());
    return List.of(
        fate.delivered() == fate.offered() ? "all" : tenths / 10 + "%",
        Table.number(fate.tailMillis()),
        Table.number(fate.wire()));
  }

  private static Traffic.Fate ours(Rig rig, Trial trial) throws IOException {
    List<Route> routes = trial.routes.get();
    Traffic.Carrier tunnel =
        server -> {
          var flags = new ArrayList<>(rig.flags(trial.reliable));
          int next = rig.listen("tunnel", flags, "--serve", "--to", server).port();
          for (Route route : routes.subList(1, routes.size())) {
            int link = rig.link(next, route);
            if (trial.sideBySide) {
              flags.addAll(List.of("--to", link));
            } else {
              next = rig.listen("relay", List.of(), "--to", link).port();
            }
          }
          return rig.listen("tunnel", flags, "--to", rig.link(next, routes.get(0))).port();
        };
    Runnable mishap =
        () -> List.of(routes.get(0).out(), routes.get(0).back()).forEach(trial.mishap);
    return trial.traffic.measure(rig, Way.HEADERS, tunnel, mishap);
  }

  /** SRT's guide advises a latency of four round trips. */
  private static Traffic.Fate srt(Rig rig, Trial trial) throws IOException {
    List<Route> routes = trial.routes.get();
    String address = "srt://127.0.0.1:%d?latency=%d&passphrase=for-measuring&mode=%s";
    int latency = routes.size() == 1 ? 240 : 480;
    Traffic.Carrier srt =
        server -> {
          int next = Rig.freePort();
          String listener = address.formatted(next, latency, "listener&adapter=127.0.0.1");
          rig.peer("srt-live-transmit", listener, "udp://127.0.0.1:" + server);
          for (Route route : routes) {
            next = rig.link(next, route);
          }
          int entrance = Rig.freePort();
          String caller = address.formatted(next, latency, "caller");
          rig.peer("srt-live-transmit", "udp://127.0.0.1:" + entrance, caller);
          Traffic.sleepUntil(System.nanoTime() + Traffic.SECOND);
          return entrance;
        };
    return trial.traffic.measure(rig, Way.HEADERS, srt, () -> {});
  }
}
