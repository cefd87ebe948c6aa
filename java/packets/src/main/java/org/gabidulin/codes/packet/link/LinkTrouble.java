package org.gabidulin.codes.packet.link;

import java.net.InetAddress;
import java.net.InetSocketAddress;

/**
 * Something that an operator should hear of. An endpoint tells each kind at most once in 10 s.
 *
 * @param kind what is wrong
 * @param address where
 * @param detail the socket's own words, or an empty text
 */
public record LinkTrouble(Kind kind, InetSocketAddress address, String detail) {
  /** What can be wrong. Later releases may add kinds. */
  public enum Kind {
    /** Packets have come under another key, or with a key at only one end. */
    WRONG_KEY("packets from %s have another key, or only one end has a key"),
    /** Packets have come from an end that is one-way, while this one is not, or the reverse. */
    OTHER_MODE("packets from %s are refused, as only one end is one-way"),
    /** Packets have come in the format of another release. */
    OTHER_FORMAT("packets from %s are of an older release: upgrade both ends, and the relays"),
    /** A path has stopped answering, or has never answered. */
    SILENT(
        "no answer from %s: the path is dead, or that end is down or has another key or release"),
    /** A path that was silent answers again. */
    BACK("%s answers again"),
    /** The socket refuses the packets for an address. */
    REFUSED("cannot send to %s: ");

    private final String text;

    Kind(String text) {
      this.text = text;
    }
  }

  /** An address as users write it. */
  public static String show(InetSocketAddress address) {
    InetAddress host = address.getAddress();
    String name = host == null ? address.getHostString() : host.getHostAddress();
    return (name.contains(":") ? "[" + name + "]" : name) + ":" + address.getPort();
  }

  /** One line for a log. */
  @Override
  public String toString() {
    return kind.text.formatted(show(address)) + detail;
  }
}
