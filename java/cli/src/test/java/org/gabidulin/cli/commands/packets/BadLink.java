package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A hop on loopback that loses 5% of its datagrams, pollutes 1% and reorders them all. */
final class BadLink implements AutoCloseable {
  private static final int HELD = 12;

  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final List<DatagramPacket> held = new ArrayList<>();
  private final Random random;
  private final int target;

  BadLink(int target, long seed) throws IOException {
    this.target = target;
    this.random = new Random(seed);
    socket.setReceiveBufferSize(16 << 20);
    socket.setSoTimeout(20);
    new Thread(this::run).start();
  }

  int port() {
    return socket.getLocalPort();
  }

  private void run() {
    try {
      while (true) {
        for (int keep = receive() ? HELD : 0; held.size() > keep; ) {
          socket.send(held.remove(random.nextInt(held.size())));
        }
      }
    } catch (IOException e) {
      if (!socket.isClosed()) {
        throw new IllegalStateException(e);
      }
    }
  }

  private boolean receive() throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
    try {
      socket.receive(packet);
    } catch (SocketTimeoutException quiet) {
      return false;
    }
    int fate = random.nextInt(100);
    for (int at = 100; fate == 99 && at < packet.getLength(); at++) {
      packet.getData()[at] = (byte) random.nextInt();
    }
    if (fate >= 5) {
      held.add(
          new DatagramPacket(
              packet.getData(), packet.getLength(), socket.getLocalAddress(), target));
    }
    return true;
  }

  @Override
  public void close() {
    socket.close();
  }
}
