package org.gabidulin.cli.commands.packets;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;

/** Sends datagrams to one peer. It is not connected, so a peer that is down is only a loss. */
final class Outlet implements Closeable {
  private final InetSocketAddress peer;
  private final DatagramChannel channel;

  Outlet(String address) throws IOException {
    peer = Addresses.parse("--to", address, 1);
    channel = DatagramChannel.open();
    if (peer.getAddress().isLoopbackAddress()) {
      channel.bind(new InetSocketAddress(peer.getAddress(), 0));
    }
  }

  void send(ByteBuffer packet) {
    try {
      channel.send(packet, peer);
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException("cannot send to " + Addresses.show(peer) + ": " + e.getMessage(), e));
    }
  }

  /** A stream that sends each write as a datagram, when the pacer allows it. */
  OutputStream paced(Pacer pacer) {
    return new OutputStream() {
      @Override
      public void write(byte[] bytes, int offset, int length) {
        pacer.await(length);
        send(ByteBuffer.wrap(bytes, offset, length));
      }

      @Override
      public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
      }
    };
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
