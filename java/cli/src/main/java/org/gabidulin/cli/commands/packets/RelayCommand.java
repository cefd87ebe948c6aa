package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.time.Duration;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin relay}. */
@Command(
    name = "relay",
    description =
        "Forward random combinations of the packets that come over UDP, without decoding.",
    footer = {"", "Example:", "  gabidulin relay --listen 9001 --to 127.0.0.1:9002 --extra 4"})
public final class RelayCommand implements Subcommand {
  @Mixin private Listening listening = new Listening();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "[HOST:]PORT",
      description = "The next hop.")
  private String to = "";

  @Option(
      names = "--extra",
      paramLabel = "E",
      description = "Further combinations for each generation. Default: 0.")
  private int extra;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Exit when nothing new has come for this long. Default: never.")
  private double timeout = Listening.FOREVER;

  @Override
  public int run(Session session) throws IOException {
    PacketOptions options = listening.appliedTo(PacketOptions.defaults().withExtra(extra));
    Duration silence = Listening.seconds("--timeout", timeout);
    try (Outlet outlet = new Outlet(to)) {
      Recoder recoder = new Recoder(options, outlet::send);
      try (Inlet inlet = listening.open(session)) {
        inlet.serve(recoder::accept, recoder::expire, () -> false, silence);
      }
      recoder.finish();
      session.note("packets dropped: " + recoder.packetsDropped());
    }
    return ExitStatus.DONE;
  }
}
