package org.gabidulin.codes.packet.udp;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;

/** An address that the user gave. If it has a host's name, it follows that wherever it moves. */
final class Name {
  /** As it was given, which never changes. It need not be resolved. */
  final InetSocketAddress given;

  private InetSocketAddress present;

  Name(Sockets sockets, InetSocketAddress given) {
    this.given = given;
    this.present = given;
    if (given.isUnresolved()) {
      moveTo(lookUp());
    }
    if (given.isUnresolved()
        || !given.getHostString().equals(given.getAddress().getHostAddress())) {
      sockets.watch(this::lookUp, this::moveTo);
    }
  }

  private List<InetAddress> lookUp() {
    try {
      return List.of(InetAddress.getAllByName(given.getHostString()));
    } catch (UnknownHostException missing) {
      return List.of();
    }
  }

  /** It stays where it is for as long as the name lists that address, or none. */
  private void moveTo(List<InetAddress> hosts) {
    if (!hosts.isEmpty() && (present.isUnresolved() || !hosts.contains(present.getAddress()))) {
      present = new InetSocketAddress(hosts.get(0), given.getPort());
    }
  }

  InetSocketAddress present() {
    return present;
  }
}
