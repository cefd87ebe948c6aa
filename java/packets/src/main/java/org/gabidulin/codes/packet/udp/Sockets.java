package org.gabidulin.codes.packet.udp;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.List;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.PacketSink;

/** Some UDP sockets, and the one thread's wait for any of them. */
final class Sockets implements Closeable {
  /** Takes a datagram, which is lent. */
  interface Reader {
    void read(ByteBuffer datagram, InetSocketAddress sender);
  }

  /** Asked for, to ride out pauses; the system may grant less. */
  private static final int RECEIVE_BUFFER = 16 << 20;

  /** Under a flood, time moves on after this many datagrams even if more are waiting. */
  private static final int LONGEST_BURST = 1 << 12;

  private static final long MILLISECOND = 1_000_000;

  private final Selector selector = Selector.open();
  private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);

  Sockets() throws IOException {}

  /** Opens a socket on an address. Port 0 stands for any free one. */
  DatagramChannel listen(InetSocketAddress local, Reader reader) throws IOException {
    try {
      return open(local, reader);
    } catch (IOException e) {
      throw new IOException("cannot listen on " + show(local) + ": " + e.getMessage(), e);
    }
  }

  /** Opens a socket from which to reach some peers. It is on loopback if they all are. */
  DatagramChannel toward(List<InetSocketAddress> peers, Reader reader) throws IOException {
    InetAddress first = peers.get(0).getAddress();
    boolean local =
        first.isLoopbackAddress()
            && peers.stream().allMatch(peer -> first.equals(peer.getAddress()));
    return open(local ? new InetSocketAddress(first, 0) : new InetSocketAddress(0), reader);
  }

  private DatagramChannel open(InetSocketAddress local, Reader reader) throws IOException {
    DatagramChannel channel = DatagramChannel.open();
    try {
      channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER).bind(local);
      channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, reader);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    return channel;
  }

  static InetSocketAddress addressOf(DatagramChannel channel) {
    return (InetSocketAddress) channel.socket().getLocalSocketAddress();
  }

  private static String show(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host)
        + ":"
        + address.getPort();
  }

  /** Shuts an endpoint down, and serves it until it is drained. */
  void drain(Endpoint endpoint, PacketSink sink) throws IOException {
    endpoint.shutDown(System.nanoTime());
    for (long delay = endpoint.poll(sink, System.nanoTime()); !endpoint.isDrained(); ) {
      read(delay);
      delay = endpoint.poll(sink, System.nanoTime());
    }
  }

  /** Waits at most about so long for a datagram, and reads those that are waiting. */
  void read(long nanos) throws IOException {
    if (nanos <= 0) {
      selector.selectNow();
    } else {
      selector.select((nanos - 1) / MILLISECOND + 1);
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    for (SelectionKey key : selector.selectedKeys()) {
      DatagramChannel channel = (DatagramChannel) key.channel();
      for (int i = 0; i < LONGEST_BURST && channel.isOpen(); i++) {
        if (!(channel.receive(datagram.clear()) instanceof InetSocketAddress sender)) {
          break;
        }
        ((Reader) key.attachment()).read(datagram.flip(), sender);
      }
    }
    selector.selectedKeys().clear();
  }

  /** Ends the present or the next wait. Any thread may call it. */
  void wake() {
    selector.wakeup();
  }

  @Override
  public void close() throws IOException {
    if (selector.isOpen()) {
      try (selector) {
        for (SelectionKey key : selector.keys()) {
          key.channel().close();
        }
      }
    }
  }
}
