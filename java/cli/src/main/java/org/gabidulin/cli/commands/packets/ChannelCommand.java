package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.cli.commands.packets.PacketScanner.Found;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.InAndOut;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.sim.channel.Channel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin channel}. */
@Command(
    name = "channel",
    description =
        "Damage a file of packets as a network would: in each generation inject, then mix, then lose.",
    footer = {
      "",
      "Example:",
      "  gabidulin channel --mix --lose 2 --inject 1 photo.gab damaged.gab"
    })
public final class ChannelCommand implements Subcommand {
  @Option(
      names = "--inject",
      paramLabel = "T",
      description = "Replace T payloads with random bytes.")
  private int inject;

  @Option(names = "--mix", description = "Mix the packets with a random invertible matrix.")
  private boolean mix;

  @Option(names = "--lose", paramLabel = "L", description = "Drop L packets at random.")
  private int lose;

  @Option(names = "--seed", paramLabel = "S", description = "Make the damage repeatable.")
  private @Nullable Long seed;

  @Mixin private InAndOut files = new InAndOut();

  @Override
  public int run(Session session) throws IOException {
    Channel channel = new Channel(mix, lose, inject);
    return files.run(
        session,
        "channel",
        (in, progress, out) -> {
          PacketScanner scanner = new PacketScanner(in, progress);
          transmit(scanner, channel, out.stream());
          out.commit();
          if (scanner.damagedStretches() > 0) {
            session.note("damaged stretches of the input left out: " + scanner.damagedStretches());
          }
          return ExitStatus.DONE;
        });
  }

  /** A generation is a run of up to n packets with the same header. */
  private void transmit(PacketScanner scanner, Channel channel, OutputStream out)
      throws IOException {
    SplittableRandom random = seed == null ? new SplittableRandom() : new SplittableRandom(seed);
    Found found = scanner.next();
    while (found != null) {
      PacketHeader header = found.header();
      int n = header.format().n();
      if (Math.max(lose, inject) > n) {
        throw new IllegalArgumentException(
            "--lose and --inject cannot exceed a generation's " + n + " packets");
      }
      List<byte[]> packets = new ArrayList<>();
      for (;
          found != null && found.header().equals(header) && packets.size() < n;
          found = scanner.next()) {
        byte[] packet = new byte[found.packet().remaining()];
        found.packet().get(packet);
        packets.add(packet);
      }
      for (byte[] packet : channel.transmit(header.format(), packets, random)) {
        out.write(packet);
      }
    }
  }
}
