package org.gabidulin.cli.commands.packets;

import java.math.BigInteger;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a packet format. */
public final class PacketShape {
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
    return format(flags, payload, usual);
  }

  PacketFormat format() {
    return formatOr(PacketFormat.standard());
  }

  /** Returns the format that the fields n, k, q and modulus name. */
  public static PacketFormat format(Fields flags, @Nullable Integer payload) {
    return format(flags, payload, PacketFormat.standard());
  }

  private static PacketFormat format(Fields flags, @Nullable Integer payload, PacketFormat usual) {
    int n = flags.integer("n", usual.n());
    int k = flags.integer("k", flags.has("n") ? Math.max(1, n - Math.max(1, n / 4)) : usual.k());
    Mixing mixing = mixing(flags);
    return payload == null
        ? PacketFormat.of(mixing, n, k)
        : new PacketFormat(mixing, n, k, payload);
  }

  private static Mixing mixing(Fields flags) {
    int q = flags.integer("q", 256);
    if (q != 2 && q != 256) {
      throw new IllegalArgumentException("q must be 2 or 256 for packets, not " + q);
    }
    for (Mixing mixing : Mixing.values()) {
      if (mixing.q() == q
          && (!flags.has("modulus")
              || flags.polynomial("modulus", 2).equals(BigInteger.valueOf(mixing.modulus())))) {
        return mixing;
      }
    }
    throw new IllegalArgumentException(
        q == 2 ? "q = 2 takes no modulus" : "the modulus must be 0x11D or 0x11B");
  }
}
