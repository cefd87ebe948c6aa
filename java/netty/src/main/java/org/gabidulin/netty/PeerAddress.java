package org.gabidulin.netty;

import java.net.InetSocketAddress;
import org.gabidulin.codes.packet.link.Peer;

/**
 * The sender of a message that a {@link PacketCodec} has read. A datagram written to this very
 * object goes to that peer, wherever it is by then, even if other peers share its address. It
 * equals a plain address, so keep what belongs to one peer under {@link #peer}.
 */
public final class PeerAddress extends InetSocketAddress {
  private static final long serialVersionUID = 1;

  private final transient Peer peer;

  /** The address by which to answer a peer, such as that of an event. */
  public PeerAddress(Peer peer) {
    this(peer, peer.address());
  }

  private PeerAddress(Peer peer, InetSocketAddress address) {
    super(address.getAddress(), address.getPort());
    this.peer = peer;
  }

  /** Its stream's id, and its counts. */
  public Peer peer() {
    return peer;
  }

  /** A peer does not outlive its process. */
  private Object writeReplace() {
    return new InetSocketAddress(getAddress(), getPort());
  }
}
