package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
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
  private static final int SMALL = 1 << 16;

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
          "Spread the packets of up to G generations among each other; 1 keeps them together. Default: 512.")
  private int interleave = GabOutputStream.MAX_INTERLEAVE;

  @Override
  public int run(Session session) throws IOException {
    PacketFormat format = shape.format();
    PacketOptions options =
        seed == null ? PacketOptions.defaults() : PacketOptions.defaults().withSeed(seed);
    return files.run(
        session,
        "protect",
        (in, progress, out) -> {
          Optional<BasicFileAttributes> before = session.attributes(files.input());
          long length = session.size(files.input());
          // The files of /proc and /sys have a made-up size, and a small file has one group anyway.
          long stated = length > SMALL ? length : Progress.UNKNOWN;
          var packets = new GabOutputStream(out.stream(), stated, format, options, interleave);
          if (before.isPresent() || out.isHidden()) {
            progress.metered(in).transferTo(packets);
          } else {
            PipeFeed.copy(progress.metered(in), packets);
          }
          if (before.isPresent() && hasChanged(before.get(), session.attributes(files.input()))) {
            String name = files.input().equals(Session.STANDARD) ? "standard input" : files.input();
            throw new IOException(
                name
                    + " changed while it was read, so it is not sealed; protect it when it is at rest");
          }
          packets.finish();
          out.commit();
          return ExitStatus.DONE;
        });
  }

  /** If the name now leads to another file or to none, the one that is open has not changed. */
  private static boolean hasChanged(
      BasicFileAttributes before, Optional<BasicFileAttributes> after) {
    return after
        .filter(now -> Objects.equals(now.fileKey(), before.fileKey()))
        .filter(
            now ->
                now.size() != before.size()
                    || !now.lastModifiedTime().equals(before.lastModifiedTime()))
        .isPresent();
  }
}
