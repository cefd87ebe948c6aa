package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** Reads packets' headers. Most repeat the one before, and those cost only a comparison. */
public final class HeaderReader {
  private Optional<Header> latest = Optional.empty();
  private int packetSize = -1;
  private byte[] latestBytes = {};
  private byte[] scratch = {};

  /** As {@link Header#ofPacket}. */
  public Optional<Header> ofPacket(ByteBuffer packet) {
    if (packet.remaining() == packetSize) {
      packet.get(packet.position(), scratch);
      if (Arrays.equals(scratch, latestBytes)) {
        return latest;
      }
    }
    Optional<Header> header = Header.ofPacket(packet);
    if (header.isPresent()) {
      latest = header;
      packetSize = packet.remaining();
      latestBytes = header.get().toBytes();
      if (scratch.length != latestBytes.length) {
        scratch = new byte[latestBytes.length];
      }
    }
    return header;
  }
}
