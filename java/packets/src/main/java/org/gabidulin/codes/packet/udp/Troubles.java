package org.gabidulin.codes.packet.udp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.PacketSink;

/** Tells of a shell's own sockets' errors, at most once in 10 s. */
final class Troubles {
  private static final long QUIET = 10_000_000_000L;

  private final Consumer<LinkTrouble> watcher;
  private long toldAt = System.nanoTime() - QUIET;

  Troubles(Consumer<LinkTrouble> watcher) {
    this.watcher = watcher;
  }

  void refused(InetSocketAddress recipient, IOException cause) {
    if (System.nanoTime() - toldAt >= QUIET && !(cause instanceof PacketSink.Full)) {
      toldAt = System.nanoTime();
      String detail = String.valueOf(cause.getMessage());
      watcher.accept(new LinkTrouble(LinkTrouble.Kind.REFUSED, recipient, detail));
    }
  }
}
