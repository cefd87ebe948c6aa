package org.gabidulin.cli.commands.packets;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.Security;
import java.util.List;

/** Addresses as users write them: PORT, HOST:PORT or [IPV6]:PORT. With no host, loopback. */
final class Addresses {
  private static final int LAST_PORT = 65_535;

  static {
    // Java would keep an answer for 30 s, and a name that moves should be followed sooner.
    Security.setProperty("networkaddress.cache.ttl", "1");
    Security.setProperty("networkaddress.cache.negative.ttl", "1");
  }

  private Addresses() {}

  /** An address whose host must be known now. */
  static InetSocketAddress parse(String flag, String text, int firstPort) {
    InetSocketAddress address = parseOrKeep(flag, text, firstPort);
    if (address.isUnresolved()) {
      throw new IllegalArgumentException(flag + ": unknown host in " + text);
    }
    return address;
  }

  /** The addresses of {@code --to}. One whose name is not known yet is kept unresolved. */
  static List<InetSocketAddress> recipients(List<String> texts) {
    return texts.stream().map(text -> parseOrKeep("--to", text, 1)).distinct().toList();
  }

  private static InetSocketAddress parseOrKeep(String flag, String text, int firstPort) {
    int colon = text.lastIndexOf(':');
    String digits = text.substring(colon + 1);
    int port = digits.matches("[0-9]{1,5}") ? Integer.parseInt(digits) : -1;
    if (port < firstPort || port > LAST_PORT) {
      throw new IllegalArgumentException(
          "%s takes [HOST:]PORT, with a port from %s to %s, not %s"
              .formatted(flag, firstPort, LAST_PORT, text));
    }
    String host = text.substring(0, Math.max(colon, 0));
    return new InetSocketAddress(
        host.isEmpty() ? InetAddress.getLoopbackAddress().getHostAddress() : host, port);
  }
}
