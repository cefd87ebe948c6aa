package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.link.LinkEvent;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.udp.Tunnel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin tunnel}. */
@Command(
    name = "tunnel",
    description = "Protect any UDP application against loss and pollution, with no change to it.",
    footer = {
      "",
      "Example, for a server on port 53 that clients then reach on port 5353:",
      "  gabidulin tunnel --serve --listen 0.0.0.0:9000 --to 53 --key-file key",
      "  gabidulin tunnel --listen 5353 --to server.example:9000 --key-file key"
    })
public final class TunnelCommand implements Subcommand {
  /** The least time between two messages about losses or neighbours. */
  private static final long QUIET_NANOS = 10_000_000_000L;

  @Option(
      names = "--serve",
      description = "Be the far end: take coded packets, and hand the datagrams to a server.")
  private boolean serve;

  @Mixin private Listening listening = new Listening();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "[HOST:]PORT",
      description = "The far end or a relay; with --serve, the server.")
  private String to = "";

  @Mixin private Protection protection = new Protection();

  @Mixin private Sending sending = new Sending();

  @Option(
      names = "--max-delay",
      paramLabel = "TIME",
      description =
          "The longest that a datagram waits for others to share its generation, such as 2ms or 0.05s. A bare number is in ms. Default: 10.")
  private String maxDelay = "10";

  @Option(
      names = "--grace",
      paramLabel = "TIME",
      description = "How long a generation waits for a late packet. Default: 6 ms.")
  private String grace = "6";

  @Option(
      names = "--ordered",
      description = "Hand on each client's datagrams in order, which holds them up behind a loss.")
  private boolean ordered;

  private final Map<LinkEvent.Kind, Long> notedAt = new EnumMap<>(LinkEvent.Kind.class);

  @Override
  public int run(Session session) throws IOException {
    LinkOptions options =
        listening
            .appliedTo(sending.appliedTo(protection.options(session)), true)
            .withMaxDelay(Quantities.milliseconds("--max-delay", maxDelay))
            .withGrace(Quantities.milliseconds("--grace", grace))
            .withOrdered(ordered);
    InetSocketAddress next = Addresses.parse("--to", to, 1);
    Consumer<LinkEvent> watcher = event -> note(session, event);
    try (Tunnel tunnel =
        serve
            ? Tunnel.far(listening.address(), next, options, watcher)
            : Tunnel.near(listening.address(), next, options, watcher)) {
      Listening.announce(session, tunnel.address());
      Thread summary = new Thread(() -> session.note(tunnel.counts().toString()));
      Runtime.getRuntime().addShutdownHook(summary);
      try {
        tunnel.run();
      } finally {
        Runtime.getRuntime().removeShutdownHook(summary);
      }
    }
    return ExitStatus.DONE;
  }

  private void note(Session session, LinkEvent event) {
    long now = System.nanoTime();
    Long before = notedAt.get(event.kind());
    if (event.kind() == LinkEvent.Kind.FORGOTTEN
        || (before != null && now - before < QUIET_NANOS)) {
      return;
    }
    notedAt.put(event.kind(), now);
    String what =
        switch (event.kind()) {
          case LOST -> "generations were lost on the way from ";
          case POLLUTED -> "bad packets came from ";
          case UNDELIVERED -> "no acknowledgement, or one too late (is the key the same?), from ";
          default -> "a datagram was dropped from ";
        };
    session.note(what + Addresses.show(event.address()) + "; " + event.peer().counts());
  }
}
