package org.gabidulin.codes.packet.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.gabidulin.codes.packet.internal.file.PacketScanner;
import org.gabidulin.codes.packet.internal.wire.Header;

/**
 * Gives the packets of a stored file's main stream by generation, wherever they lie. It scans the
 * file once for each <em>window</em> of generations whose packets' places fit its memory.
 */
final class PacketIndex {
  /** They take 64 MiB, and stand for 12 GB of packets of the default size. */
  static final int MOST_PLACES = 1 << 23;

  // A place is a generation's distance from the window's first, above a packet's offset.
  private static final int OFFSET_BITS = 44;
  private static final long WIDEST_WINDOW = 1L << (Long.SIZE - 1 - OFFSET_BITS);
  private static final long NONE = Long.MAX_VALUE;

  /** More different packets than this, of one generation, are no use to the decoder. */
  private static final int MOST_PACKETS = 256;

  private final Sectors file;
  private final OptionalLong wanted;
  private final int mostPlaces;
  private PacketScanner scanner;
  private long[] places = new long[1024];
  private int count;
  private int next;
  private long window;

  /** The least generation beyond the window. */
  private long beyond;

  /** Scans a file for the generations from {@code first} on. */
  PacketIndex(Sectors file, OptionalLong wanted, long first, int mostPlaces) throws IOException {
    this.file = file;
    this.wanted = wanted;
    this.mostPlaces = mostPlaces;
    this.scanner = scan(first);
  }

  /** Whether a place has room for every offset of a file. */
  static boolean covers(Sectors file) {
    return file.length() >>> OFFSET_BITS == 0;
  }

  /** A scanner that has seen the whole file. */
  PacketScanner scanner() {
    return scanner;
  }

  private PacketScanner scan(long first) throws IOException {
    var packets = new PacketScanner(file.stream(), wanted);
    window = first;
    beyond = NONE;
    count = 0;
    next = 0;
    while (packets.next() != null) {
      long generation = packets.generation();
      if (count == mostPlaces) {
        narrow();
      }
      if (generation >= beyond || generation - window >= WIDEST_WINDOW) {
        beyond = Math.min(beyond, generation);
      } else if (generation >= window && count < mostPlaces) {
        places = count < places.length ? places : Arrays.copyOf(places, 2 * count);
        places[count++] = (generation - window) << OFFSET_BITS | packets.offset();
      }
    }
    Arrays.sort(places, 0, count);
    return packets;
  }

  /**
   * Drops the last quarter of the places: for a later window, unless all before are one
   * generation's.
   */
  private void narrow() {
    Arrays.sort(places, 0, count);
    int kept = count - count / 4;
    long limit = Math.max(places[kept] >>> OFFSET_BITS, (places[0] >>> OFFSET_BITS) + 1);
    for (; count > kept || places[count - 1] >>> OFFSET_BITS >= limit; count--) {
      long distance = places[count - 1] >>> OFFSET_BITS;
      beyond = distance >= limit ? window + distance : beyond;
    }
  }

  /**
   * The different packets of the next generation that has any, in the file's order; none at the
   * end.
   */
  List<ByteBuffer> nextGeneration() throws IOException {
    List<ByteBuffer> packets = new ArrayList<>();
    while (packets.isEmpty() && (next < count || beyond != NONE)) {
      if (next == count) {
        scanner = scan(beyond);
        continue;
      }
      Header main = scanner.mainStream().orElseThrow();
      long distance = places[next] >>> OFFSET_BITS;
      for (; next < count && places[next] >>> OFFSET_BITS == distance; next++) {
        if (packets.size() < MOST_PACKETS) {
          addPacket(main, places[next] & ((1L << OFFSET_BITS) - 1), packets);
        }
      }
    }
    return packets;
  }

  private void addPacket(Header main, long offset, List<ByteBuffer> packets) throws IOException {
    // In format 1 the stream's key tells the size, and one read is enough.
    byte[] bytes = read(offset, Math.max(Header.SIZE, main.shape().packetSize()));
    Header header = Header.read(ByteBuffer.wrap(bytes), 0).orElse(null);
    if (header != null && header.streamKey().equals(main)) {
      int size = header.shape().packetSize();
      ByteBuffer packet = ByteBuffer.wrap(size == bytes.length ? bytes : read(offset, size));
      if (!packets.contains(packet)) {
        packets.add(packet);
      }
    }
  }

  private byte[] read(long offset, int length) throws IOException {
    byte[] bytes = new byte[(int) Math.min(length, file.length() - offset)];
    file.read(offset, bytes, 0, bytes.length);
    return bytes;
  }
}
