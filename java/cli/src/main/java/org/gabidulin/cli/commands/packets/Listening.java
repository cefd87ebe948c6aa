package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.time.Duration;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.codes.packet.PacketOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a command that listens. */
final class Listening {
  /** The longest time that a flag may give, which also stands for no limit. */
  static final int FOREVER = Integer.MAX_VALUE;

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
      description = "A generation closes this long after its latest packet. Default: 0.5.")
  private @Nullable Double generationTimeout;

  PacketOptions appliedTo(PacketOptions options) {
    return generationTimeout == null
        ? options
        : options.withTimeout(seconds("--generation-timeout", generationTimeout));
  }

  Inlet open(Session session) throws IOException {
    return new Inlet(session, address);
  }

  static Duration seconds(String flag, double seconds) {
    if (!(seconds > 0 && seconds <= FOREVER)) {
      throw new IllegalArgumentException(
          flag + " must be a positive number of seconds, below 2^31");
    }
    return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }
}
