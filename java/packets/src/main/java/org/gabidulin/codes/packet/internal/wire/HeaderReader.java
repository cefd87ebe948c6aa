package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** Reads packets' headers. Most repeat the one before, and those cost only a comparison. */
public final class HeaderReader {
  private final byte[] latestBytes = new byte[Header.SIZE];
  private final byte[] scratch = new byte[Header.SIZE];
  private Optional<Header> latest = Optional.empty();

  /**
   * The header of a whole packet, or nothing if the packet's length is not the one it states. A
   * sound packet of format 3 has the header of format 2.
   */
  public Optional<Header> ofPacket(ByteBuffer packet) {
    boolean stamped = Stamp.isOn(packet);
    if (packet.remaining() < Header.SIZE || (stamped && !Stamp.holds(packet))) {
      return Optional.empty();
    }
    packet.get(packet.position(), scratch);
    if (stamped) {
      Header.restore(scratch);
    }
    if (!Arrays.equals(scratch, latestBytes)) {
      System.arraycopy(scratch, 0, latestBytes, 0, Header.SIZE);
      latest = Header.read(ByteBuffer.wrap(scratch), 0);
    }
    boolean whole = latest.isPresent() && latest.get().shape().packetSize() == packet.remaining();
    return whole ? latest : Optional.empty();
  }
}
