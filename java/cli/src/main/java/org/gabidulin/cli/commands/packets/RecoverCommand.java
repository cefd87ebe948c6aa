package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.gabidulin.cli.commands.packets.PacketScanner.Found;
import org.gabidulin.cli.frame.InAndOut;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.PacketDecoder;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Repairs;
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
    // The clock only counts, so the result does not depend on how fast the input comes. A
    // generation closes when its room is needed, or at the end.
    PacketOptions options =
        recovery
            .options()
            .withEarlyDelivery(false)
            .withClock(new AtomicLong()::incrementAndGet)
            .withTimeout(Duration.ofDays(1));
    return files.run(
        session,
        "recover",
        (in, progress, out) -> {
          FileAssembler file = recovery.assembler(out);
          PacketDecoder decoder = new PacketDecoder(options, file);
          PacketScanner scanner = new PacketScanner(in, progress);
          for (Found found; (found = scanner.next()) != null; ) {
            decoder.accept(found.packet());
          }
          decoder.finish();
          progress.close();
          Repairs made = decoder.repairs();
          long dropped = made.packetsDropped() + scanner.damagedStretches();
          Repairs repairs = new Repairs(made.dimensionsLost(), made.dimensionsForged(), dropped);
          return recovery.conclude(session, files.output(), out, file, repairs);
        });
  }
}
