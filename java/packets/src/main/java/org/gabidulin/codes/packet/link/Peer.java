package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.util.HexFormat;

/**
 * The other end of a conversation. It is known by its stream and not by its address, since several
 * peers may be behind one relay and one peer behind several. Any thread may call these methods.
 */
public final class Peer {
  private final long serial;
  private final InetSocketAddress firstAddress;
  private final long stream;
  private final boolean opened;
  private final Counts counts;
  private volatile InetSocketAddress address;
  volatile boolean offersRepair;

  Peer(long serial, long stream, boolean opened, InetSocketAddress address, Counts counts) {
    this.serial = serial;
    this.firstAddress = address;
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

  /** A number that no other peer of its endpoint has had, or will have. */
  public long serial() {
    return serial;
  }

  /** The address that it was opened to, or first came from. */
  public InetSocketAddress firstAddress() {
    return firstAddress;
  }

  /** Where packets for it go. */
  public InetSocketAddress address() {
    return address;
  }

  void moveTo(InetSocketAddress next) {
    address = next;
  }

  /** Whether what comes from it is reliable, which is known from its first generation on. */
  public boolean offersRepair() {
    return offersRepair;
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
