package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.util.HexFormat;

/**
 * The other end of a conversation. It is known by its stream and not by its address, since several
 * peers may be behind one relay and one peer behind several. Any thread may call these methods.
 */
public final class Peer {
  private final long stream;
  private final boolean opened;
  private final Counts counts;
  private volatile InetSocketAddress address;

  Peer(long stream, boolean opened, InetSocketAddress address, Counts counts) {
    this.stream = stream;
    this.opened = opened;
    this.address = address;
    this.counts = counts;
  }

  /** The id of the stream that opened the conversation, which both ends know it by. */
  public long stream() {
    return stream;
  }

  /** Whether this end opened the conversation. Otherwise it answers. */
  public boolean wasOpenedHere() {
    return opened;
  }

  /** Where packets for it go. */
  public InetSocketAddress address() {
    return address;
  }

  void moveTo(InetSocketAddress next) {
    address = next;
  }

  /** What has come from it. */
  public Counts counts() {
    return counts;
  }

  @Override
  public String toString() {
    return HexFormat.of().toHexDigits(stream) + " at " + address;
  }
}
