package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.util.OptionalLong;
import org.gabidulin.cli.frame.InAndOut;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.file.GabInputStream;
import org.gabidulin.codes.packet.file.LostFileException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gabidulin recover}. */
@Command(
    name = "recover",
    description = "Give back the file that some packets hold, or name the generations lost.",
    footer = {"", "Example:", "  gabidulin recover damaged.gab photo.jpg"})
public final class RecoverCommand implements Subcommand {
  @Mixin private Recovery recovery = new Recovery();
  @Mixin private InAndOut files = new InAndOut();

  @Override
  public int run(Session session) throws IOException {
    PacketOptions options = recovery.options().withSalvage(true);
    OptionalLong stream = recovery.stream();
    return files.run(
        session,
        "recover",
        (in, progress, out) -> {
          var file = new GabInputStream(progress.metered(in), options, stream);
          try {
            file.transferTo(out.stream());
            out.commit();
          } catch (LostFileException lost) {
            // The report names the cause.
          }
          progress.close();
          return recovery.conclude(session, files.output(), file.report(), null);
        });
  }
}
