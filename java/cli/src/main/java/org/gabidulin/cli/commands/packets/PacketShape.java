package org.gabidulin.cli.commands.packets;

import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.settings.trials.PacketSettings;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a packet format. */
final class PacketShape {
  @Option(
      names = "--n",
      paramLabel = "N",
      description =
          "Packets in a generation: at most 32, or 64 for q = 2. Default: 16 in a file, and 32 over UDP.")
  private @Nullable Integer n;

  @Option(
      names = "--k",
      paramLabel = "K",
      description =
          "How many of them are data. Default: three quarters of --n if that is given; else 12 in a file, and 28 over UDP.")
  private @Nullable Integer k;

  @Option(
      names = "--q",
      paramLabel = "Q",
      description = "Relays mix over GF(2) or GF(256). Default: 256.")
  private @Nullable String q;

  @Option(
      names = "--modulus",
      paramLabel = "M",
      description = "Of GF(256): 0x11D (default) or 0x11B.")
  private @Nullable String modulus;

  @Option(
      names = "--payload",
      paramLabel = "BYTES",
      description =
          "A packet's payload, rounded up to whole lanes. Default: what fits a packet of 1452 bytes.")
  private @Nullable Integer payload;

  boolean isGiven() {
    return n != null || k != null || q != null || modulus != null || payload != null;
  }

  /** The format of these flags, with the n and k of another if neither is given. */
  PacketFormat formatOr(PacketFormat usual) {
    Fields flags = Fields.NONE.with("n", n).with("k", k).with("q", q).with("modulus", modulus);
    return PacketSettings.format(flags, payload, usual);
  }

  PacketFormat format() {
    return formatOr(PacketFormat.standard());
  }
}
