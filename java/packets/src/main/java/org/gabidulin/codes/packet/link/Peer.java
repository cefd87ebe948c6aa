package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;

/**
 * The other end of a conversation. It is known by its stream and not by its address, since several
 * peers may be behind one relay and one peer behind several. Any thread may call these methods.
 */
public final class Peer {
  private final long serial;
  private final InetSocketAddress firstAddress;
  private final boolean opened;
  private final Counts counts;
  volatile long stream;
  volatile List<PathState> paths = List.of();
  volatile boolean offersRepair;

  Peer(long serial, long stream, boolean opened, InetSocketAddress address, Counts counts) {
    this.serial = serial;
    this.firstAddress = address;
    this.stream = stream;
    this.opened = opened;
    this.counts = counts;
  }

  /**
   * The id of the stream that opened the conversation, which both ends know it by. With a key, it
   * changes at the opening end when the other has restarted.
   */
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

  /** Where packets for it go, on the first of its paths. */
  public InetSocketAddress address() {
    List<PathState> now = paths;
    return now.isEmpty() ? firstAddress : now.get(0).address();
  }

  /** Its paths, as they were within the last tenth of a second in which it was heard. */
  public List<PathState> paths() {
    return paths;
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
    return HexFormat.of().toHexDigits(stream) + " at " + address();
  }
}
