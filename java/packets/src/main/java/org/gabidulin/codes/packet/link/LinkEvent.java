package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;

/**
 * Something that happened to a peer, other than a message.
 *
 * @param kind what happened
 * @param peer to whom
 * @param address where the peer is answered, or for {@link Kind#POLLUTED} the neighbour to blame
 * @param count how many of what the kind names
 */
public record LinkEvent(Kind kind, Peer peer, InetSocketAddress address, long count) {
  /** What can happen. Later releases may add kinds. */
  public enum Kind {
    /** Generations from the peer will never be delivered, nor will the messages that touch them. */
    LOST,

    /** A message from the peer was dropped, as it was too long, malformed or found no room. */
    DROPPED,

    /** Packets from a neighbour did not fit a generation that was decoded. */
    POLLUTED,

    /** Reliable generations to the peer were given up, and may not have arrived. */
    UNDELIVERED,

    /** The peer has been forgotten: it was idle, its room was needed, or this end has finished. */
    FORGOTTEN
  }
}
