package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.udp.FileSender;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gabidulin send}. */
@Command(
    name = "send",
    description = "Send a file over UDP, and exit with 0 once the receiver has stored it.",
    footer = {"", "Example:", "  gabidulin send --to 127.0.0.1:9001 --key-file key photo.jpg"})
public final class SendCommand implements Subcommand {
  @Option(
      names = "--to",
      required = true,
      paramLabel = "[HOST:]PORT",
      description = "The next hop. Repeat it to use several paths.")
  private List<String> to = new ArrayList<>();

  @Option(
      names = "--interleave",
      paramLabel = "G",
      description = "Send G generations in turns, to spread a burst of loss. Default: 1.")
  private int interleave = 1;

  @Mixin private Sending sending = new Sending();

  @Mixin private Protection protection = new Protection();
  @Mixin private PacketShape shape = new PacketShape();

  @Parameters(arity = "0..1", paramLabel = "IN", description = "Default: standard input.")
  private String input = Session.STANDARD;

  @Override
  public int run(Session session) throws IOException {
    LinkOptions options = sending.appliedTo(protection.options(session));
    options = options.withFormat(shape.formatOr(options.format())).withInterleave(interleave);
    var paths = to.stream().map(address -> Addresses.parse("--to", address, 1)).distinct().toList();
    Optional<String> failure;
    try (InputStream file = session.open(input);
        Progress progress = session.byteProgress("send", session.size(input))) {
      failure =
          FileSender.send(
              progress.metered(file), paths, options, trouble -> session.note(trouble.toString()));
    }
    failure.ifPresent(cause -> session.note("the file may not have arrived: " + cause));
    return failure.isEmpty() ? ExitStatus.DONE : ExitStatus.UNDECODABLE;
  }
}
