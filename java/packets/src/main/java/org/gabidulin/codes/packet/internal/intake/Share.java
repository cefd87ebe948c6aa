package org.gabidulin.codes.packet.internal.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gabidulin.codes.packet.internal.wire.Header;

/** The packets with one header that came from one source. */
final class Share {
  /**
   * What a share costs beyond its packets, with the slot and the stream that it may have opened.
   */
  private static final int OVERHEAD = 1536;

  private static final int PACKET_OVERHEAD = 24;

  final Slot slot;
  final Header header;
  final Source source;
  final boolean ofStranger;
  final List<byte[]> packets;

  /** With fewer packets than this, a trial of the share alone would fail again. */
  int nextTrial;

  /** Whether a trial has shown that it, or a share tried with it, holds a bad packet. */
  boolean polluted;

  Share(Slot slot, Header header, Source source) {
    this.slot = slot;
    this.header = header;
    this.source = source;
    this.ofStranger = !source.proven;
    this.packets = new ArrayList<>(header.shape().n());
  }

  int size() {
    return packets.size();
  }

  long bytes() {
    return packets.isEmpty()
        ? 0
        : OVERHEAD + (long) size() * (header.shape().packetSize() + PACKET_OVERHEAD);
  }

  /** Whether it has room for the packet, and does not hold it yet. */
  boolean lacks(byte[] packet) {
    for (int i = 0; i < size(); i++) {
      if (Arrays.equals(packets.get(i), packet)) {
        return false;
      }
    }
    return size() < 2 * header.shape().n();
  }
}
