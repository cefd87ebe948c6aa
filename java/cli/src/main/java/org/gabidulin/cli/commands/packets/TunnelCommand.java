package org.gabidulin.cli.commands.packets;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.internal.common.Hush;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkEvent;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.udp.Tunnel;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--serve",
      description = "Be the far end: take coded packets, and hand the datagrams to a server.")
  private boolean serve;

  @Mixin private Listening listening = new Listening();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "[HOST:]PORT",
      description = "The far end or a relay, repeated for several paths; with --serve, the server.")
  private List<String> to = new ArrayList<>();

  @Mixin private Protection protection = new Protection();

  @Mixin private Sending sending = new Sending();

  @Option(
      names = "--max-delay",
      paramLabel = "TIME",
      description =
          "The longest that a datagram waits for others to share its generation, such as 2ms or 0.05s. A bare number is in ms. Default: 10, or 15 on a long and lossy path.")
  private @Nullable String maxDelay;

  @Option(
      names = "--grace",
      paramLabel = "TIME",
      description = "How long a generation waits for a late packet. Default: 6 ms.")
  private @Nullable String grace;

  @Option(
      names = "--ordered",
      description = "Hand on each client's datagrams in order, which holds them up behind a loss.")
  private boolean ordered;

  @Mixin private Serving serving = new Serving();

  @Override
  @SuppressWarnings("try") // the metrics are served until the end
  public int run(Session session) throws IOException {
    try (Tunnel tunnel = open(session);
        Closeable metrics =
            serving.announce(
                session, tunnel.address(), (at, told) -> Metrics.serve(at, tunnel, told))) {
      Thread summary =
          new Thread(() -> session.note(tunnel.counts() + "; datagrams dropped: " + drops(tunnel)));
      Runtime.getRuntime().addShutdownHook(summary);
      try {
        tunnel.run();
      } finally {
        Runtime.getRuntime().removeShutdownHook(summary);
      }
    }
    return ExitStatus.DONE;
  }

  private Tunnel open(Session session) throws IOException {
    LinkOptions options = serving.appliedTo(sending.appliedTo(protection.options(session)));
    options = listening.appliedTo(options, true).withOrdered(ordered);
    if (maxDelay != null) {
      options = options.withMaxDelay(Quantities.milliseconds("--max-delay", maxDelay));
    }
    if (grace != null) {
      options = options.withGrace(Quantities.milliseconds("--grace", grace));
    }
    List<InetSocketAddress> next = Addresses.recipients(to);
    if (serve && next.size() > 1) {
      throw new IllegalArgumentException("--serve takes one --to, the server");
    }
    return serve
        ? Tunnel.far(
            protection.guarded(listening.address()), next.get(0), options, new Log(session))
        : Tunnel.near(listening.address(), next, options, new Log(session));
  }

  static Map<String, Long> drops(Tunnel tunnel) {
    Map<String, Long> drops = new LinkedHashMap<>();
    for (Tunnel.Drop cause : Tunnel.Drop.values()) {
      drops.put(cause.name().toLowerCase(Locale.ROOT), tunnel.dropped(cause));
    }
    return drops;
  }

  private static final class Log implements Endpoint.Listener {
    private final Session session;
    private final Hush<LinkEvent.Kind> hush = new Hush<>();

    Log(Session session) {
      this.session = session;
    }

    @Override
    public void trouble(LinkTrouble trouble) {
      session.note(trouble.toString());
    }

    @Override
    public void event(LinkEvent event) {
      if (event.kind() == LinkEvent.Kind.FORGOTTEN
          || !hush.allows(event.kind(), System.nanoTime())) {
        return;
      }
      String what =
          switch (event.kind()) {
            case LOST -> "generations were lost on the way from ";
            case POLLUTED -> "bad packets came from ";
            case UNDELIVERED -> "datagrams may not have reached ";
            default -> "a datagram was dropped from ";
          };
      session.note(what + LinkTrouble.show(event.address()) + "; " + event.peer().counts());
    }
  }
}
