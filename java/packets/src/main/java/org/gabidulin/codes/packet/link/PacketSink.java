package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Where an endpoint or a relay puts its datagrams. It must not call back. */
@FunctionalInterface
public interface PacketSink {
  /** Sends the buffer's remaining bytes, which are lent until the call returns. */
  void send(ByteBuffer packet, InetSocketAddress recipient);
}
