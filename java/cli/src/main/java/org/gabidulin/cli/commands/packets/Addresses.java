package org.gabidulin.cli.commands.packets;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;

/** Addresses as users write them: PORT, HOST:PORT or [IPV6]:PORT. With no host, loopback. */
final class Addresses {
  private static final int LAST_PORT = 65_535;

  private Addresses() {}

  static InetSocketAddress parse(String flag, String text, int firstPort) {
    int colon = text.lastIndexOf(':');
    String digits = text.substring(colon + 1);
    int port = digits.matches("[0-9]{1,5}") ? Integer.parseInt(digits) : -1;
    if (port < firstPort || port > LAST_PORT) {
      throw new IllegalArgumentException(
          "%s takes [HOST:]PORT, with a port from %s to %s, not %s"
              .formatted(flag, firstPort, LAST_PORT, text));
    }
    try {
      String host = text.substring(0, Math.max(colon, 0));
      return new InetSocketAddress(
          host.isEmpty() ? InetAddress.getLoopbackAddress() : InetAddress.getAllByName(host)[0],
          port);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(flag + ": unknown host in " + text, e);
    }
  }

  static String show(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host)
        + ":"
        + address.getPort();
  }
}
