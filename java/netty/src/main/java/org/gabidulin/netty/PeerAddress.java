package org.gabidulin.netty;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import org.gabidulin.codes.packet.link.Peer;

/**
 * The sender of a message that a {@link PacketCodec} has read. A datagram written to this very
 * object goes to that peer, wherever it is by then. Two peers never have equal ones, and one peer
 * always has, so it can be the key of a map.
 *
 * <p>For a peer that this end opened, it is the address that was written to. Other peers may share
 * an address or move, so each gets a stand-in in 100::/64, the prefix that no network routes. Its
 * {@linkplain #getHostString host string} and port are those that the peer first came from, and
 * {@link Peer#address} tells where the peer is now.
 */
public final class PeerAddress extends InetSocketAddress {
  private static final long serialVersionUID = 2;
  private static final long DISCARD_PREFIX = 0x0100L << 48;

  private final transient Peer peer;

  /** The address by which to answer a peer, such as that of an event. */
  public PeerAddress(Peer peer) {
    super(hostOf(peer), peer.firstAddress().getPort());
    this.peer = peer;
  }

  private static InetAddress hostOf(Peer peer) {
    InetAddress real = peer.firstAddress().getAddress();
    if (peer.wasOpenedHere()) {
      return real;
    }
    byte[] bytes = ByteBuffer.allocate(16).putLong(DISCARD_PREFIX).putLong(peer.serial()).array();
    try {
      return InetAddress.getByAddress(real.getHostAddress(), bytes);
    } catch (UnknownHostException e) {
      throw new AssertionError("16 bytes are an address", e);
    }
  }

  /** Its real address, its stream's id, and its counts. */
  public Peer peer() {
    return peer;
  }

  /** A peer does not outlive its process. */
  private Object writeReplace() {
    return peer.address();
  }
}
