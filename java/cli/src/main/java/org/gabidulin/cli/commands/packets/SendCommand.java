package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.file.GabOutputStream;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.udp.FileSender;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gabidulin send}. */
@Command(
    name = "send",
    description =
        "Send a file as packets over UDP. Without --reliable nothing comes back: start the receiver first.",
    footer = {
      "",
      "Example:",
      "  gabidulin send --to 127.0.0.1:9001 --rate 100 --extra 4 photo.jpg"
    })
public final class SendCommand implements Subcommand {
  private static final int MOST_INTERLEAVED = 64;
  private static final int MOST_INTERLEAVED_BYTES = 16 << 20;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "[HOST:]PORT",
      description = "The next hop.")
  private String to = "";

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      description = "In Mbit/s of packets, or with a unit: 500k, 1.5G. Default: 50.")
  private String rate = "50";

  @Option(
      names = "--extra",
      paramLabel = "E",
      description = "Random combinations to add to each generation. Default: 0.")
  private int extra;

  @Option(
      names = "--interleave",
      paramLabel = "G",
      description = "Send G generations in turns, to spread a burst of loss. Default: 1.")
  private int interleave = 1;

  @Mixin private Protection protection = new Protection();
  @Mixin private PacketShape shape = new PacketShape();

  @Parameters(arity = "0..1", paramLabel = "IN", description = "Default: standard input.")
  private String input = Session.STANDARD;

  @Override
  public int run(Session session) throws IOException {
    double bitsPerSecond = Rates.bitsPerSecond(rate);
    LinkOptions link = protection.options(session).withExtra(extra);
    PacketFormat format = protection.isAskedFor() ? shape.formatOr(link.format()) : shape.format();
    checkInterleave(format);
    InetSocketAddress peer = Addresses.parse("--to", to, 1);
    Optional<String> failure = Optional.empty();
    try (InputStream file = session.open(input);
        Progress progress = session.byteProgress("send", session.size(input))) {
      InputStream in = progress.metered(file);
      if (protection.isAskedFor()) {
        failure = FileSender.send(in, peer, link.withFormat(format).withRate(bitsPerSecond));
      } else {
        PacketOptions options = PacketOptions.defaults().withExtra(extra);
        FileSender.sendFormatOne(
            in,
            peer,
            bitsPerSecond,
            out -> new GabOutputStream(out, -1, format, options, interleave));
      }
    }
    failure.ifPresent(cause -> session.note(cause + ": is receive running, with the same key?"));
    return failure.isEmpty() ? ExitStatus.DONE : ExitStatus.UNDECODABLE;
  }

  /** The generations in flight must fit a receiver's limits, with room for forgeries. */
  private void checkInterleave(PacketFormat format) {
    if (interleave != 1 && protection.isAskedFor()) {
      throw new IllegalArgumentException(
          "--interleave goes with neither --key-file nor --reliable");
    }
    int most =
        Math.min(MOST_INTERLEAVED, MOST_INTERLEAVED_BYTES / (format.n() * format.packetSize()));
    if (interleave < 1 || interleave > most) {
      throw new IllegalArgumentException(
          "--interleave must be from 1 to " + most + ", not " + interleave);
    }
  }
}
