package org.gabidulin.codes.packet.udp;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gabidulin.codes.packet.internal.common.Recent;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.PacketSink;

/**
 * A port on which to listen, which answers each sender from the address that it was sent to (RFC
 * 8085, section 5). Java cannot tell that address on a wildcard socket, so beside that there is a
 * socket for each address that the machine has.
 */
final class Port implements PacketSink {
  private static final int MOST_SENDERS = 1 << 16;

  private final Sockets sockets;
  private final Sockets.Reader reader;
  private final DatagramChannel main;
  private final Map<InetAddress, DatagramChannel> own = new HashMap<>();
  private final Map<InetSocketAddress, DatagramChannel> heardOn = new Recent<>(MOST_SENDERS);

  /** Listens on an address, or joins a multicast group. Port 0 stands for any free one. */
  Port(Sockets sockets, InetSocketAddress local, Sockets.Reader reader) throws IOException {
    this.sockets = sockets;
    this.reader = reader;
    InetAddress host = local.getAddress();
    try {
      main = sockets.open(local, host.isMulticastAddress(), this::readerOn);
      if (host.isMulticastAddress()) {
        join(host);
      }
    } catch (IOException e) {
      throw new IOException(
          "cannot listen on " + LinkTrouble.show(local) + ": " + e.getMessage(), e);
    }
    if (host.isAnyLocalAddress()) {
      Supplier<List<InetAddress>> addresses =
          () ->
              interfaces().stream()
                  .flatMap(NetworkInterface::inetAddresses)
                  .filter(one -> host instanceof Inet6Address || one instanceof Inet4Address)
                  .toList();
      bindEach(addresses.get());
      sockets.watch(addresses, this::bindEach);
    }
  }

  private static List<NetworkInterface> interfaces() {
    try {
      return NetworkInterface.networkInterfaces().toList();
    } catch (SocketException unknown) {
      return List.of();
    }
  }

  private void join(InetAddress group) throws IOException {
    IOException refusal = new IOException("there is no network interface");
    boolean joined = false;
    for (NetworkInterface face : interfaces()) {
      try {
        main.join(group, face);
        joined = true;
      } catch (IOException e) {
        refusal = e;
      }
    }
    if (!joined) {
      throw refusal;
    }
  }

  /** The port is shared only for the moment of each binding, so no other program can take it. */
  private void bindEach(List<InetAddress> addresses) {
    for (InetAddress host : addresses) {
      if (!own.containsKey(host)) {
        try {
          main.setOption(StandardSocketOptions.SO_REUSEADDR, true);
          try {
            var local = new InetSocketAddress(host, address().getPort());
            own.put(
                host,
                sockets
                    .open(local, true, this::readerOn)
                    .setOption(StandardSocketOptions.SO_REUSEADDR, false));
          } finally {
            main.setOption(StandardSocketOptions.SO_REUSEADDR, false);
          }
        } catch (IOException notYet) {
          // The wildcard socket serves the address until the next look.
        }
      }
    }
  }

  private Sockets.Reader readerOn(DatagramChannel socket) {
    return (datagram, sender) -> {
      if (!own.isEmpty()) {
        heardOn.put(sender, socket);
      }
      reader.read(datagram, sender);
    };
  }

  InetSocketAddress address() {
    return (InetSocketAddress) main.socket().getLocalSocketAddress();
  }

  @Override
  public void send(ByteBuffer packet, InetSocketAddress recipient) throws IOException {
    PacketSink.of(own.isEmpty() ? main : heardOn.getOrDefault(recipient, main))
        .send(packet, recipient);
  }
}
