package org.gabidulin.codes.packet;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.internal.rows.ByteField;

/** Replaces the payloads of some packets, then may mix all of them, and then loses some. */
record Damage(boolean mix, int lose, int inject) {
  List<byte[]> transmit(PacketFormat format, List<byte[]> packets, RandomGenerator random) {
    List<byte[]> all = new ArrayList<>(packets.stream().map(byte[]::clone).toList());
    for (int victim : random.ints(0, all.size()).distinct().limit(inject).toArray()) {
      for (int at = 1; at <= format.payloadSize(); at++) {
        all.get(victim)[format.packetSize() - at] = (byte) random.nextInt();
      }
    }
    // Adding a multiple of one packet to another keeps the span.
    ByteField field = format.shape().field();
    int start = PacketHeader.SIZE;
    for (int round = 0; mix && round < 2; round++) {
      for (byte[] target : all) {
        for (byte[] source : all) {
          int factor = source == target ? 0 : random.nextInt(format.mixing().q());
          field.addMultiple(target, start, factor, source, start, source.length - start);
        }
      }
    }
    for (int lost = 0; lost < lose; lost++) {
      all.remove(random.nextInt(all.size()));
    }
    return all;
  }
}
