package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.gabidulin.cli.frame.Force;
import org.gabidulin.cli.frame.OutputFile;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.file.FileReport;
import org.gabidulin.codes.packet.link.Counts;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.udp.FileReceiver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gabidulin receive}. */
@Command(
    name = "receive",
    description = "Receive a file over UDP, or name the generations lost.",
    footer = {"", "Example:", "  gabidulin receive --listen 9002 --timeout 60 photo.jpg"})
public final class ReceiveCommand implements Subcommand {
  @Mixin private Listening listening = new Listening();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up when no packet of the stream has come for this long. Default: 30.")
  private String timeout = "30";

  @Mixin private Protection protection = new Protection();
  @Mixin private Recovery recovery = new Recovery();

  @Mixin private Force force = new Force();

  @Parameters(arity = "0..1", paramLabel = "OUT", description = "Default: standard output.")
  private String output = Session.STANDARD;

  @Override
  @SuppressWarnings("try") // the bar must be gone before the report is printed
  public int run(Session session) throws IOException {
    LinkOptions options =
        listening
            .appliedTo(protection.options(session), false)
            .withGap(listening.generationTimeout())
            .withMargin(recovery.margin());
    Duration silence = Quantities.seconds("--timeout", timeout);
    InetSocketAddress address = protection.guarded(listening.address());
    try (OutputFile out = force.create(session, output);
        Progress progress = session.byteProgress("receive", Progress.UNKNOWN);
        var receiver =
            new FileReceiver(
                address,
                options,
                recovery.stream(),
                progress.metered(out.stream()),
                trouble -> session.note(trouble.toString()))) {
      Listening.announce(session, receiver.address());
      FileReport report = receiver.receive(silence, out::commit);
      progress.close();
      explain(session, receiver);
      return recovery.conclude(session, output, report, receiver.counts());
    }
  }

  private void explain(Session session, FileReceiver receiver) {
    Counts counts = receiver.counts();
    if (!receiver.isDecided()) {
      session.note(
          "no packet of the stream has come for " + timeout + (timeout.endsWith("s") ? "" : " s"));
    }
    counts
        .blamed()
        .forEach(
            (neighbour, packets) ->
                session.note("bad packets from " + LinkTrouble.show(neighbour) + ": " + packets));
  }
}
