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
          "A cap on the coded packets, in Mbit/s, or with a unit: 500k, 1.5G. Default: none, but 50 with --one-way.")
  private @Nullable String rate;

  @Option(
      names = "--extra",
      paramLabel = "E",
      description =
          "Packets to add to each generation, beyond those that the path's loss calls for. Default: 0.")
  private int extra;

  @Option(
      names = "--mtu",
      paramLabel = "BYTES",
      description = "The largest IP packet. Default: what each path is found to carry.")
  private @Nullable Integer mtu;

  LinkOptions appliedTo(LinkOptions options) {
    LinkOptions capped = rate == null ? options : options.withRate(Quantities.bitsPerSecond(rate));
    return (mtu == null ? capped : capped.withMtu(mtu)).withExtra(extra);
  }
}
