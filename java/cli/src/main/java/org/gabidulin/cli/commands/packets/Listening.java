package org.gabidulin.cli.commands.packets;

import java.net.InetSocketAddress;
import java.time.Duration;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command that listens. */
final class Listening {
  @Option(
      names = "--listen",
      required = true,
      paramLabel = "[HOST:]PORT",
      description =
          "Where to listen: on loopback, unless a host is given. Port 0 takes a free one.")
  private String address = "";

  @Option(
      names = "--generation-timeout",
      paramLabel = "SECONDS",
      description = "A generation is given up this long after its latest packet. Default: 0.5.")
  private @Nullable String generationTimeout;

  @Option(
      names = "--only-format",
      description =
          "Drop the packets that a sender with the same --n, --k, --q, --modulus and --payload could not have written.")
  private boolean onlyFormat;

  @Mixin private PacketShape shape = new PacketShape();

  /** The options with these flags. The format is that of a listener that sends, or the only one. */
  LinkOptions appliedTo(LinkOptions options, boolean sends) {
    if (shape.isGiven() && !sends && !onlyFormat) {
      throw new IllegalArgumentException(
          "each packet states its format; to admit only one, add --only-format");
    }
    PacketFormat format = shape.formatOr(options.format());
    LinkOptions shaped = onlyFormat ? options.withOnlyFormat(format) : options.withFormat(format);
    return generationTimeout == null ? shaped : shaped.withTimeout(generationTimeout());
  }

  Duration generationTimeout() {
    return generationTimeout == null
        ? PacketOptions.defaults().timeout()
        : Quantities.seconds("--generation-timeout", generationTimeout);
  }

  InetSocketAddress address() {
    return Addresses.parse("--listen", address, 0);
  }

  static void announce(Session session, InetSocketAddress address) {
    session.note("listening on " + LinkTrouble.show(address));
  }
}
