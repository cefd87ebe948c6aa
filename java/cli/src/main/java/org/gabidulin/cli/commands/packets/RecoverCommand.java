package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalLong;
import org.gabidulin.cli.frame.InAndOut;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.file.ByteRange;
import org.gabidulin.codes.packet.file.GabInputStream;
import org.gabidulin.codes.packet.file.LostFileException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin recover}. */
@Command(
    name = "recover",
    description = "Give back the file that some packets hold, or name the generations lost.",
    footer = {"", "Example:", "  gabidulin recover damaged.gab photo.jpg"})
public final class RecoverCommand implements Subcommand {
  /** The percentage of a file in the default format that is data, for the progress bar. */
  private static final int DATA_SHARE = 73;

  @Mixin private Recovery recovery = new Recovery();
  @Mixin private InAndOut files = new InAndOut();

  @Option(
      names = "--partial",
      description =
          "On a loss, write what came back at its own offsets, with zeros between, and name the missing ranges. The status is still 1.")
  private boolean partial;

  @Override
  public int run(Session session) throws IOException {
    PacketOptions options = recovery.options().withSalvage(true);
    OptionalLong stream = recovery.stream();
    return files.run(
        session,
        "recover",
        size -> size * DATA_SHARE / 100,
        (in, progress, out) -> {
          var file = new GabInputStream(in, options, stream);
          OutputStream metered = progress.metered(out.stream());
          List<ByteRange> missing = List.of();
          boolean written = true;
          try {
            if (partial) {
              missing = file.transferPartial(metered);
            } else {
              file.transferTo(metered);
            }
          } catch (LostFileException lost) {
            // The report names the cause.
            written = false;
          }
          progress.close();
          if (written) {
            out.commit();
          }
          name(session, "unreadable bytes of the input, taken for zeros: ", file.unreadable());
          name(session, "missing bytes, written as zeros unless they run to the end: ", missing);
          int status = recovery.conclude(session, files.output(), file.report(), null, missing);
          if (!written
              && !partial
              && file.report().generationsLost() > 0
              && file.report().generationsDelivered() > 0) {
            session.note("--partial writes what came back");
          }
          return status;
        });
  }

  private static void name(Session session, String what, List<ByteRange> ranges) {
    if (!ranges.isEmpty()) {
      session.note(what + String.join(", ", ranges.stream().map(ByteRange::toString).toList()));
    }
  }
}
