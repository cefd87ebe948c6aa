package org.gabidulin.cli.commands.packets;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.IntConsumer;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a command that runs for long, and serves many clients. */
final class Serving {
  /** Starts a server of metrics, and tells its port. */
  interface Exporter {
    Closeable serve(InetSocketAddress address, IntConsumer announce) throws IOException;
  }

  @Option(
      names = "--idle",
      paramLabel = "TIME",
      description =
          "How long a silent client is remembered, such as 300 (seconds) or 1h. Default: 60.")
  private @Nullable String idle;

  @Option(
      names = "--metrics",
      paramLabel = "[HOST:]PORT",
      description =
          "Serve the counts to Prometheus, at /metrics: on loopback, unless a host is given.")
  private @Nullable String metrics;

  LinkOptions appliedTo(LinkOptions options) {
    return idle == null ? options : options.withIdle(Quantities.seconds("--idle", idle));
  }

  /** Says where the command listens, once the metrics are served too if they are asked for. */
  Closeable announce(Session session, InetSocketAddress listening, Exporter exporter)
      throws IOException {
    if (metrics == null) {
      Listening.announce(session, listening);
      return () -> {};
    }
    InetSocketAddress address = Addresses.parse("--metrics", metrics, 0);
    return exporter.serve(
        address,
        port -> {
          Listening.announce(session, listening);
          var bound = new InetSocketAddress(address.getAddress(), port);
          session.note("metrics at http://" + LinkTrouble.show(bound) + "/metrics");
        });
  }
}
