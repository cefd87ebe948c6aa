package org.gabidulin.cli.commands.packets;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.udp.UdpRelay;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin relay}. */
@Command(
    name = "relay",
    description =
        "Forward random combinations of the packets that come over UDP, without decoding, and carry replies back.",
    footer = {"", "Example:", "  gabidulin relay --listen 9001 --to 127.0.0.1:9002 --extra 4"})
public final class RelayCommand implements Subcommand {
  @Mixin private Listening listening = new Listening();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "[HOST:]PORT",
      description = "The next hop. Repeat it for several, each of which gets every packet.")
  private List<String> to = new ArrayList<>();

  @Option(
      names = "--extra",
      paramLabel = "E",
      description =
          "Packets to add to each generation, beyond those that the next hop's loss calls for. Default: 0.")
  private int extra;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Exit when nothing new has come for this long. Default: never.")
  private @Nullable String timeout;

  @Mixin private Serving serving = new Serving();

  @Override
  @SuppressWarnings("try") // the metrics are served until the end
  public int run(Session session) throws IOException {
    LinkOptions options =
        listening.appliedTo(serving.appliedTo(LinkOptions.defaults().withExtra(extra)), false);
    Duration silence =
        timeout == null
            ? Duration.ofNanos(Long.MAX_VALUE)
            : Quantities.seconds("--timeout", timeout);
    Consumer<LinkTrouble> watcher = trouble -> session.note(trouble.toString());
    try (UdpRelay udp =
            new UdpRelay(listening.address(), Addresses.recipients(to), options, watcher);
        Closeable metrics =
            serving.announce(
                session, udp.address(), (at, told) -> Metrics.serve(at, udp.relay(), told))) {
      udp.run(silence);
      session.note("packets dropped: " + udp.relay().packetsDropped());
    }
    return ExitStatus.DONE;
  }
}
