package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.util.SplittableRandom;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.InAndOut;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.sim.channel.Channel;
import org.gabidulin.sim.channel.FileDamage;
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
    SplittableRandom random = seed == null ? new SplittableRandom() : new SplittableRandom(seed);
    return files.run(
        session,
        "channel",
        (in, progress, out) -> {
          long skipped = FileDamage.copy(progress.metered(in), channel, random, out.stream());
          out.commit();
          if (skipped > 0) {
            session.note("damaged stretches of the input left out: " + skipped);
          }
          return ExitStatus.DONE;
        });
  }
}
