package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.gabidulin.cli.frame.OutputFile;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.PacketDecoder;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.file.FileReport;
import org.gabidulin.codes.packet.internal.file.FileAssembler;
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
  private double timeout = 30;

  @Mixin private Recovery recovery = new Recovery();

  @Parameters(arity = "0..1", paramLabel = "OUT", description = "Default: standard output.")
  private String output = Session.STANDARD;

  @Override
  public int run(Session session) throws IOException {
    PacketOptions options = listening.appliedTo(recovery.options());
    Duration silence = Listening.seconds("--timeout", timeout);
    try (OutputFile out = session.create(output)) {
      FileAssembler file = new FileAssembler(piece -> write(piece, out), recovery.stream());
      PacketDecoder decoder = new PacketDecoder(options, file);
      try (Inlet inlet = listening.open(session);
          Progress progress = session.byteProgress("receive", Progress.UNKNOWN)) {
        inlet.serve(
            packet -> {
              long before = file.length();
              decoder.accept(packet);
              progress.advance(file.length() - before);
              return PacketHeader.read(packet).filter(file::concerns).isPresent();
            },
            decoder::expire,
            file::isDecided,
            silence);
      }
      if (!file.isDecided()) {
        session.note("no packet of the stream has come for " + timeout + " s");
      }
      decoder.finish();
      var report =
          new FileReport(
              file.length(),
              file.generationsDelivered(),
              file.generationsLost(),
              decoder.repairs(),
              file.failure());
      return recovery.conclude(session, output, out, report);
    }
  }

  private static void write(ByteBuffer piece, OutputFile out) {
    try {
      out.stream().write(piece.array(), piece.arrayOffset(), piece.limit());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
