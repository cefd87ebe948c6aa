package org.gabidulin.codes.packet.udp;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gabidulin.codes.packet.link.PacketSink;
import org.jspecify.annotations.Nullable;

/**
 * A socket toward one address. It is opened when first needed, and listens only on loopback if the
 * address is there. It is not connected, so a dead peer is no more than a loss.
 */
final class Remote {
  private final Sockets sockets;
  private final Name name;
  private final Sockets.Reader reader;
  private @Nullable DatagramChannel socket;

  /** Where the socket was opened toward. */
  private @Nullable InetAddress toward;

  /** The reader gets the address as it was given, for what comes from its present place. */
  Remote(Sockets sockets, Name name, Sockets.Reader reader) {
    this.sockets = sockets;
    this.name = name;
    this.reader =
        (datagram, sender) ->
            reader.read(datagram, sender.equals(name.present()) ? name.given : sender);
  }

  /** A sink for some addresses, with a socket for each. */
  static PacketSink toEach(
      Sockets sockets, List<InetSocketAddress> addresses, Sockets.Reader reader) {
    Map<InetSocketAddress, Remote> remotes = new HashMap<>();
    for (InetSocketAddress address : addresses) {
      remotes.put(address, new Remote(sockets, new Name(sockets, address), reader));
    }
    return (packet, recipient) -> {
      Remote remote = remotes.get(recipient);
      if (remote != null) {
        remote.send(packet);
      }
    };
  }

  /** Opens the socket, unless that is done. */
  DatagramChannel open() throws IOException {
    InetAddress host = name.present().getAddress();
    if (host == null) {
      throw new UnknownHostException("the name is not known");
    }
    if (socket == null || !host.equals(toward)) {
      close();
      InetAddress any = InetAddress.getByAddress(new byte[host.getAddress().length]);
      var local = new InetSocketAddress(host.isLoopbackAddress() ? host : any, 0);
      socket = sockets.open(local, false, channel -> reader);
      toward = host;
    }
    return socket;
  }

  void send(ByteBuffer packet) throws IOException {
    PacketSink.of(open()).send(packet, name.present());
  }

  void close() {
    if (socket != null) {
      socket.socket().close();
      socket = null;
    }
  }
}
