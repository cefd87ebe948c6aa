package org.gabidulin.cli.commands.packets;

import org.gabidulin.codes.packet.link.LinkOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a command that sends. */
final class Sending {
  @Option(
      names = "--rate",
      paramLabel = "RATE",
      description =
          "The most coded packets to send, in Mbit/s, or with a unit: 500k, 1.5G. Default: 2.5G.")
  private @Nullable String rate;

  @Option(
      names = "--extra",
      paramLabel = "E",
      description = "Random combinations to add to each generation. Default: 0.")
  private int extra;

  LinkOptions appliedTo(LinkOptions options) {
    return (rate == null ? options : options.withRate(Quantities.bitsPerSecond(rate)))
        .withExtra(extra);
  }
}
