package org.gabidulin.bench.report;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.gabidulin.sim.channel.BadLink;

/** Datagrams through both ends of the command {@code tunnel}, over a bad link on loopback. */
final class TunnelTable {
  private record Trial(
      String label, int size, int perSecond, boolean guarded, double loss, double corruption) {}

  private static final List<Trial> TRIALS =
      List.of(
          new Trial("100 bytes, 20 a second; no loss", 100, 20, false, 0, 0),
          new Trial("100 bytes, 1,000 a second; 2% loss", 100, 1000, false, 0.02, 0),
          new Trial("the same with a key and `--reliable`; 10% loss", 100, 1000, true, 0.1, 0),
          new Trial("1,250 bytes, 20 Mbit/s; 2% loss", 1250, 2000, false, 0.02, 0),
          new Trial("the same with a key and `--reliable`; 10% loss", 1250, 2000, true, 0.1, 0),
          new Trial("the same; 2% loss, and 3% corrupted", 1250, 2000, true, 0.02, 0.03));

  private TunnelTable() {}

  static String latency(Programs programs) {
    var table =
        Table.of(
            "traffic and link", "delivered", "median, ms", "99th percentile, ms", "wire ÷ data");
    for (Trial trial : TRIALS) {
      Traffic.Fate fate = Rig.run(programs, rig -> run(rig, trial));
      table.cells(
          trial.label,
          List.of(
              String.format(Locale.ROOT, "%,d of %,d", fate.delivered(), fate.offered()),
              Table.number(fate.medianMillis()),
              Table.number(fate.tailMillis()),
              Table.number(fate.wire())));
    }
    return table.toString();
  }

  private static Traffic.Fate run(Rig rig, Trial trial) throws IOException {
    List<Object> flags = trial.guarded ? rig.flags(true) : List.of();
    Traffic.Carrier tunnel =
        server -> {
          int far = rig.listen("tunnel", flags, "--serve", "--to", server).port();
          int link = rig.link(new BadLink(far, trial.loss, trial.corruption, 1));
          return rig.listen("tunnel", flags, "--to", link).port();
        };
    return new Traffic(trial.size, trial.perSecond).measure(rig, 0, tunnel, () -> {});
  }
}
