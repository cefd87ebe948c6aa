package org.gabidulin.settings.trials;

import java.math.BigInteger;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/** The settings that name a format of packets. */
public final class PacketSettings {
  private PacketSettings() {}

  /**
   * Returns the format of the fields n, k, q and modulus, with the n and k of another by default.
   */
  public static PacketFormat format(Fields flags, @Nullable Integer payload, PacketFormat usual) {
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
