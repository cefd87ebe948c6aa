package org.gabidulin.cli.commands.packets;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.util.function.UnaryOperator;

/** The applications on either side of a tunnel. */
final class Applications {
  private Applications() {}

  /** A server that answers each datagram with itself, from the socket that the function picks. */
  static DatagramSocket echo(InetAddress host, int port, UnaryOperator<DatagramSocket> replier)
      throws IOException {
    DatagramSocket server = new DatagramSocket(port, host);
    Thread thread =
        new Thread(
            () -> {
              try {
                while (true) {
                  DatagramPacket request = new DatagramPacket(new byte[100], 100);
                  server.receive(request);
                  replier.apply(server).send(request);
                }
              } catch (IOException closed) {
                assertTrue(server.isClosed());
              }
            });
    thread.setDaemon(true);
    thread.start();
    return server;
  }

  static DatagramSocket echo() throws IOException {
    return echo(InetAddress.getLoopbackAddress(), 0, server -> server);
  }

  /** Whether a new client's request is answered, if it asks so many times, 0.2 s apart. */
  static boolean isAnswered(InetAddress host, int port, int tries) throws IOException {
    try (DatagramSocket client = new DatagramSocket(0, host)) {
      return isAnswered(client, host, port, tries);
    }
  }

  static boolean isAnswered(DatagramSocket client, InetAddress host, int port, int tries)
      throws IOException {
    client.connect(host, port);
    client.setSoTimeout(200);
    for (int i = 0; i < tries; i++) {
      try {
        client.send(new DatagramPacket(new byte[] {7}, 1));
        DatagramPacket reply = new DatagramPacket(new byte[9], 9);
        client.receive(reply);
        return reply.getLength() == 1 && reply.getData()[0] == 7;
      } catch (SocketTimeoutException | PortUnreachableException unanswered) {
        // It asks again.
      }
    }
    return false;
  }

  static void ask(int port) throws IOException {
    assertTrue(isAnswered(InetAddress.getLoopbackAddress(), port, 300), "no answer");
  }
}
