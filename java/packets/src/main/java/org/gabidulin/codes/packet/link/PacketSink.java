package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.UnresolvedAddressException;
import java.nio.channels.UnsupportedAddressTypeException;

/** Where an endpoint or a relay puts its datagrams. It must not call back. */
@FunctionalInterface
public interface PacketSink {
  /** Says that there is no room now. The engine keeps the packet, and offers it again. */
  final class Full extends IOException {
    private static final long serialVersionUID = 1;

    /** It is cheap to make, as it has no stack trace. */
    public Full() {
      super("the socket is full");
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  /**
   * Sends the buffer's remaining bytes, which are lent until the call returns.
   *
   * @throws Full if the packet should be offered again later
   * @throws IOException if the socket refuses it. That counts as its loss, and is the cause that a
   *     message gives if it then fails
   */
  void send(ByteBuffer packet, InetSocketAddress recipient) throws IOException;

  /** A sink on a channel, which need not block. */
  static PacketSink of(DatagramChannel channel) {
    return (packet, recipient) -> {
      try {
        if (channel.send(packet, recipient) == 0 && packet.hasRemaining()) {
          throw new Full();
        }
      } catch (UnsupportedAddressTypeException | UnresolvedAddressException e) {
        throw new IOException("the socket cannot reach " + recipient, e);
      }
    };
  }
}
