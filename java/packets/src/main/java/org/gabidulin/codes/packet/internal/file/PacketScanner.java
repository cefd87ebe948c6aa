package org.gabidulin.codes.packet.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.jspecify.annotations.Nullable;

/**
 * Finds the packets in a run of bytes. They normally lie end to end, and after damage it looks for
 * the next sound header.
 *
 * <p>A sound header can mislead in two ways. Its packet may be cut short, and must then not swallow
 * the packets behind it. Or it may be data, when the protected file holds packets itself. What the
 * scanner passes over for either reason it remembers, for {@link #streams} to account for.
 */
public final class PacketScanner {
  /** The cause to give when the input has nothing to work on. */
  public static final String NO_PACKET =
      "the input holds no whole packet: it is not from protect, or is of a later version";

  /** How many packets in a row may have lost their headers, and still be recognised as a gap. */
  private static final int LONGEST_GAP = 4;

  /** Enough for a gap of the longest packets, the packet on each side, and one more header. */
  private static final int LOOK_AHEAD = (LONGEST_GAP + 2) << 16;

  private static final int MOST_STREAMS = 16;

  /** What has been taken of one stream. */
  private static final class Tally {
    final int packetSize;
    long bytes;

    /** How many more packets its first generation needs. */
    long lacking;

    Tally(Header first) {
      packetSize = first.shape().packetSize();
      lacking = first.shape().k();
    }
  }

  private final InputStream in;
  private final OptionalLong wanted;
  private final ByteBuffer buffer = ByteBuffer.allocate(4 * LOOK_AHEAD).limit(0);

  // By the keys of the streams.
  private final Map<Header, Tally> taken = new LinkedHashMap<>();
  private final Map<Header, Long> bytesPassedOver = new LinkedHashMap<>();

  private long bufferOffset;
  private long offset;
  private long generation;
  private boolean exhausted;
  private boolean skipping;
  private long damagedStretches;

  /** A scanner that finds the packets of the wanted stream, or of all if none is given. */
  public PacketScanner(InputStream in, OptionalLong wanted) {
    this.in = in;
    this.wanted = wanted;
  }

  /** How often bytes were skipped. Each time cost at least one packet. */
  public long damagedStretches() {
    return damagedStretches;
  }

  /** Where in the input the latest packet began. */
  public long offset() {
    return offset;
  }

  /** The number of the latest packet's generation. */
  public long generation() {
    return generation;
  }

  /** The key of the stream with the most bytes so far, among those that are wanted. */
  public Optional<Header> mainStream() {
    return taken.entrySet().stream()
        .filter(stream -> wanted.isEmpty() || wanted.getAsLong() == stream.getKey().stream())
        .max(Comparator.comparingLong(stream -> stream.getValue().bytes))
        .map(Map.Entry::getKey);
  }

  /**
   * The ids of the streams that the input has held so far. Another than the main one does not count
   * if it can have lain in the packets which that is missing, and is not the start of a file.
   */
  public List<Long> streams(long packetsMissing) {
    Header main = mainStream().orElse(null);
    Tally own = taken.get(main);
    long room = own == null ? 0 : packetsMissing * own.packetSize;
    List<Header> streams = new ArrayList<>();
    for (Map.Entry<Header, Tally> stream : taken.entrySet()) {
      Tally tally = stream.getValue();
      room -= stream.getKey().equals(main) ? 0 : tally.bytes;
      if (stream.getKey().equals(main) || room < 0 || tally.lacking <= 0) {
        streams.add(stream.getKey());
      }
    }
    for (Map.Entry<Header, Long> passed : bytesPassedOver.entrySet()) {
      if (!taken.containsKey(passed.getKey())) {
        room -= passed.getValue();
        if (room < 0) {
          streams.add(passed.getKey());
        }
      }
    }
    return streams.stream().map(Header::stream).toList();
  }

  private void count(Header header, int at) {
    offset = bufferOffset + at;
    generation = header.generation();
    Header key = header.streamKey();
    if (taken.size() < MOST_STREAMS
        || taken.containsKey(key)
        || (taken.size() < 2 * MOST_STREAMS && isFamiliar(header))) {
      Tally tally = taken.computeIfAbsent(key, stream -> new Tally(header));
      tally.bytes += header.shape().packetSize();
      tally.lacking -= generation == 0 ? 1 : 0;
    }
  }

  /** The next packet, which is valid until another is asked for, or null at the end. */
  public @Nullable ByteBuffer next() throws IOException {
    while (fill()) {
      int at = buffer.position();
      Header header = headerAt(at);
      int resume = header == null ? at + 1 : resumption(header, at);
      if (header != null && resume < 0) {
        skipping = false;
        buffer.position(end(header, at));
        count(header, at);
        if (wanted.isEmpty() || wanted.getAsLong() == header.stream()) {
          return buffer.slice(at, header.shape().packetSize());
        }
      } else {
        if (header != null
            && (bytesPassedOver.size() < MOST_STREAMS
                || bytesPassedOver.containsKey(header.streamKey()))) {
          bytesPassedOver.merge(header.streamKey(), (long) resume - at, Long::sum);
        }
        damagedStretches += skipping ? 0 : 1;
        skipping = true;
        buffer.position(Math.min(resume, buffer.limit()));
      }
    }
    return null;
  }

  /** Where to go on if the header does not start a packet of the input, or else -1. */
  private int resumption(Header header, int at) {
    int resume = isInStep(header, at, LONGEST_GAP) ? -1 : cutAt(header, at);
    boolean opensTheInput = taken.isEmpty() && !skipping && header.generation() == 0;
    return resume >= 0 || opensTheInput || isFamiliar(header) || taken.size() >= MOST_STREAMS
        ? resume
        : endOfGapAround(header, at);
  }

  /**
   * Where other packets start within this one's stated length, or -1 if it is whole. Packets that
   * are its data never run on over its end, since the next header would stand in their way.
   */
  private int cutAt(Header header, int at) {
    int end = end(header, at);
    Map<Header, Integer> firsts = new HashMap<>();
    for (int inside = at + 1; inside < Math.min(end, buffer.limit()); inside++) {
      Header other = headerAt(inside);
      if (other != null) {
        firsts.putIfAbsent(other.streamKey(), inside);
        boolean runsOn = end(other, inside) >= end && isInStep(other, inside, 1);
        boolean endsTheInput = skipping && exhausted && end(other, inside) == buffer.limit();
        if (isSameStream(other, header) || isFamiliar(other) || runsOn || endsTheInput) {
          return firsts.getOrDefault(other.streamKey(), inside);
        }
      }
    }
    return end > buffer.limit() ? end : -1;
  }

  /**
   * A packet of a new stream is data if it lies where another stream's packets have lost their
   * headers. Returns where that stream goes on, or -1 if the packet stands on its own.
   */
  private int endOfGapAround(Header header, int at) {
    // While packets follow each other with no damage before or between them, there is no gap.
    int unbroken = skipping ? -1 : end(header, at);
    for (int later = end(header, at); later < at + (LONGEST_GAP << 16); later++) {
      Header other = headerAt(later);
      if (other == null || isSameStream(other, header)) {
        unbroken = other != null && later == unbroken ? end(other, later) : unbroken;
      } else if (later == unbroken) {
        return -1;
      } else if (isFamiliar(other) || canHold(other, later, header)) {
        return later - at < LONGEST_GAP * other.shape().packetSize() ? later : -1;
      }
    }
    return -1;
  }

  private boolean canHold(Header outer, int at, Header inner) {
    return outer.shape().payloadSize() >= inner.shape().packetSize()
        && isInStep(outer, at, LONGEST_GAP);
  }

  /** Whether the stream's next header, or the input's end, is up to some whole packets further. */
  private boolean isInStep(Header header, int at, int packets) {
    for (int i = 1; i <= packets; i++) {
      int next = at + i * header.shape().packetSize();
      if ((exhausted && next == buffer.limit()) || isSameStream(headerAt(next), header)) {
        return true;
      }
    }
    return false;
  }

  private boolean isFamiliar(Header header) {
    return taken.containsKey(header.streamKey()) || wanted.equals(OptionalLong.of(header.stream()));
  }

  private static boolean isSameStream(@Nullable Header other, Header header) {
    return other != null && other.streamKey().equals(header.streamKey());
  }

  private static int end(Header header, int at) {
    return at + header.shape().packetSize();
  }

  private @Nullable Header headerAt(int at) {
    return Header.read(buffer, at).orElse(null);
  }

  /** Reads ahead, and says whether any bytes are left. */
  private boolean fill() throws IOException {
    if (!exhausted && buffer.remaining() < LOOK_AHEAD) {
      bufferOffset += buffer.position();
      buffer.compact();
      int count = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      exhausted = count < buffer.remaining();
      buffer.position(buffer.position() + count).flip();
    }
    return buffer.hasRemaining();
  }
}
