package org.gabidulin.cli.commands.packets;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.InAndOut;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.file.GabOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin protect}. */
@Command(
    name = "protect",
    description = "Turn a file into packets that survive bad sectors, loss, mixing and forgery.",
    footer = {"", "Example:", "  gabidulin protect --n 16 --k 12 photo.jpg photo.gab"})
public final class ProtectCommand implements Subcommand {
  @Mixin private PacketShape shape = new PacketShape();
  @Mixin private InAndOut files = new InAndOut();

  @Option(
      names = "--seed",
      paramLabel = "S",
      description =
          "Fix the stream's id, so that the output repeats. Use one seed for one file only.")
  private @Nullable Long seed;

  @Option(
      names = "--interleave",
      paramLabel = "G",
      description =
          "Spread the packets of up to G generations among each other; 1 keeps them together. Default: 512 for a regular file, else 1.")
  private @Nullable Integer interleave;

  @Override
  public int run(Session session) throws IOException {
    PacketFormat format = shape.format();
    PacketOptions options =
        seed == null ? PacketOptions.defaults() : PacketOptions.defaults().withSeed(seed);
    return files.run(
        session,
        "protect",
        (in, progress, out) -> {
          long length = length(session, in);
          int usual = length == Progress.UNKNOWN ? 1 : GabOutputStream.MAX_INTERLEAVE;
          int group = interleave == null ? usual : interleave;
          var packets = new GabOutputStream(out.stream(), length, format, options, group);
          progress.metered(in).transferTo(packets);
          packets.finish();
          out.commit();
          return ExitStatus.DONE;
        });
  }

  /** The length of a regular file, which the shell may also have made standard input. */
  private long length(Session session, InputStream in) throws IOException {
    boolean inherited = files.input().equals(Session.STANDARD) && in instanceof FileInputStream;
    return session.size(inherited ? "/dev/stdin" : files.input());
  }
}
