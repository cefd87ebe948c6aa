package org.gabidulin.codes.packet.udp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.internal.common.Hush;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.PacketSink;

/** Tells of a shell's own sockets' errors, at most once in 10 s. */
final class Troubles {
  private final Consumer<LinkTrouble> watcher;
  private final Hush<LinkTrouble.Kind> hush = new Hush<>();

  Troubles(Consumer<LinkTrouble> watcher) {
    this.watcher = watcher;
  }

  void refused(InetSocketAddress recipient, IOException cause) {
    if (!(cause instanceof PacketSink.Full)
        && hush.allows(LinkTrouble.Kind.REFUSED, System.nanoTime())) {
      String detail = String.valueOf(cause.getMessage());
      watcher.accept(new LinkTrouble(LinkTrouble.Kind.REFUSED, recipient, detail));
    }
  }
}
