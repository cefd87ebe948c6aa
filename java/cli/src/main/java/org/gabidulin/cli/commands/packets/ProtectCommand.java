package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.InAndOut;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin protect}. */
@Command(
    name = "protect",
    description = "Turn a file into packets that survive loss, mixing and forgery.",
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

  @Override
  public int run(Session session) throws IOException {
    PacketFormat format = shape.format();
    PacketOptions options =
        seed == null ? PacketOptions.defaults() : PacketOptions.defaults().withSeed(seed);
    return files.run(
        session,
        "protect",
        (in, progress, out) -> {
          write(new FileEncoder(in, progress, format, options), format, out.stream());
          out.commit();
          return ExitStatus.DONE;
        });
  }

  private static void write(FileEncoder file, PacketFormat format, OutputStream out)
      throws IOException {
    ByteBuffer packets = ByteBuffer.allocate(format.n() * format.packetSize());
    for (List<EncodedGeneration> some = file.next(1); !some.isEmpty(); some = file.next(1)) {
      for (EncodedGeneration generation : some) {
        for (packets.clear(); packets.hasRemaining(); ) {
          generation.next(packets);
        }
        out.write(packets.array());
      }
    }
  }
}
