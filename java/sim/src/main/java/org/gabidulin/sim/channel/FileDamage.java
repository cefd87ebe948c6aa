package org.gabidulin.sim.channel;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.file.GabOutputStream;
import org.gabidulin.codes.packet.internal.file.PacketScanner;

/**
 * Sends a file of packets through a channel. It gathers up to n packets with the same header, which
 * may be interleaved with others, and writes the generations in the order in which they began.
 */
public final class FileDamage {
  private static final int MOST_BYTES = 32 << 20;

  private record Batch(PacketHeader header, List<byte[]> packets) {
    boolean isFull() {
      return packets.size() == header.format().n();
    }

    int fullBytes() {
      return header.format().n() * header.format().packetSize();
    }
  }

  private FileDamage() {}

  /** Copies the packets with the channel's damage, and returns the stretches that held none. */
  public static long copy(InputStream in, Channel channel, RandomGenerator random, OutputStream out)
      throws IOException {
    PacketScanner scanner = new PacketScanner(in, OptionalLong.empty());
    Queue<Batch> batches = new ArrayDeque<>();
    Map<PacketHeader, Batch> latest = new HashMap<>();
    long bytes = 0;
    ByteBuffer packet = scanner.next();
    if (packet == null && scanner.damagedStretches() > 0) {
      throw new IOException(PacketScanner.NO_PACKET);
    }
    while (packet != null) {
      PacketHeader header = PacketHeader.read(packet).orElseThrow();
      Batch batch = latest.get(header);
      if (batch == null || batch.isFull()) {
        channel.checkFits(header.format());
        batch = new Batch(header, new ArrayList<>());
        latest.put(header, batch);
        batches.add(batch);
        bytes += batch.fullBytes();
      }
      batch.packets.add(ByteBuffer.allocate(packet.remaining()).put(packet).array());
      packet = scanner.next();
      while (!batches.isEmpty()
          && (packet == null
              || batches.element().isFull()
              || batches.size() > GabOutputStream.MAX_INTERLEAVE
              || bytes > MOST_BYTES)) {
        Batch first = batches.remove();
        latest.remove(first.header, first);
        bytes -= first.fullBytes();
        for (byte[] sent : channel.transmit(first.header.format(), first.packets, random)) {
          out.write(sent);
        }
      }
    }
    return scanner.damagedStretches();
  }
}
