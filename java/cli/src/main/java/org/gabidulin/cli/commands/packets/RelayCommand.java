package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.link.LinkOptions;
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
      description = "Further combinations for each generation. Default: 0.")
  private int extra;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Exit when nothing new has come for this long. Default: never.")
  private @Nullable String timeout;

  @Override
  public int run(Session session) throws IOException {
    LinkOptions options = listening.appliedTo(LinkOptions.defaults().withExtra(extra), false);
    Duration silence =
        timeout == null
            ? Duration.ofNanos(Long.MAX_VALUE)
            : Quantities.seconds("--timeout", timeout);
    var recipients =
        to.stream().map(address -> Addresses.parse("--to", address, 1)).distinct().toList();
    try (UdpRelay udp = new UdpRelay(listening.address(), recipients, options)) {
      Listening.announce(session, udp.address());
      udp.run(silence);
      session.note("packets dropped: " + udp.relay().packetsDropped());
    }
    return ExitStatus.DONE;
  }
}
