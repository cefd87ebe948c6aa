package org.gabidulin.codes.packet.link;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.internal.rows.ArrayPool;
import org.gabidulin.codes.packet.internal.wire.Fragments;

/**
 * Joins a stream's fragments into messages, in whatever order its generations come. A message that
 * was cut has its opening piece at the end of one generation, and each further piece at the start
 * of the next.
 */
final class Joiner {
  /** What the joiners of an endpoint share. */
  static final class Memory {
    private final int maxMessageSize;
    private final long maxBytes;
    private final ArrayPool pool;
    private final Set<Joiner> holders = new LinkedHashSet<>();
    private long bytes;

    Memory(int maxMessageSize, long maxBytes, ArrayPool pool) {
      this.maxMessageSize = maxMessageSize;
      this.maxBytes = maxBytes;
      this.pool = pool;
    }
  }

  private static final int PIECE_OVERHEAD = 128;

  /** Pieces are kept in arrays of few lengths, so that the pool can use them again. */
  private static final int GRAIN = 1024;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Piece(byte[] bytes, int length, boolean ends) {}

  private final Memory memory;
  private final Consumer<ByteBuffer> messages;
  private final Runnable dropped;

  // By the number of their generation.
  private final TreeMap<Long, Piece> openings = new TreeMap<>();
  private final TreeMap<Long, Piece> sequels = new TreeMap<>();

  private long bytes;

  Joiner(Memory memory, Consumer<ByteBuffer> messages, Runnable dropped) {
    this.memory = memory;
    this.messages = messages;
    this.dropped = dropped;
  }

  /**
   * Takes a generation's data.
   *
   * @param unsettled the stream's first generation that may still come
   */
  void accept(long number, ByteBuffer data, long unsettled) {
    for (int at = 0, end = data.limit(); at < end; ) {
      boolean whole = end - at >= Fragments.HEADER_SIZE;
      int header = whole ? data.limit(end).getInt(at) : Fragments.LENGTH;
      int length = header & Fragments.LENGTH;
      boolean starts = (header & Fragments.STARTS) != 0;
      boolean ends = (header & Fragments.ENDS) != 0;
      int start = at + Fragments.HEADER_SIZE;
      if (length > end - start || (!starts && at > 0) || (!ends && start + length < end)) {
        dropped.run();
        break;
      }
      at = start + length;
      data.limit(at).position(start);
      if (starts && ends) {
        deliver(data);
      } else {
        hold(starts ? openings : sequels, number, data, ends);
        join(number, starts);
      }
    }
    dropOrphans(unsettled);
    while (memory.bytes > memory.maxBytes) {
      Joiner largest = Collections.max(memory.holders, Comparator.comparingLong(j -> j.bytes));
      largest.dropThrough(Long.MAX_VALUE);
      largest.dropped.run();
    }
  }

  private void deliver(ByteBuffer message) {
    if (message.remaining() > memory.maxMessageSize) {
      dropped.run();
    } else {
      messages.accept(message);
    }
  }

  private void hold(Map<Long, Piece> pieces, long number, ByteBuffer data, boolean ends) {
    Piece piece = new Piece(take(data.remaining()), data.remaining(), ends);
    data.get(piece.bytes, 0, piece.length);
    pieces.put(number, piece);
    account(piece.bytes.length + PIECE_OVERHEAD);
  }

  private byte[] take(int length) {
    return memory.pool.take((length + GRAIN - 1) & -GRAIN);
  }

  private void account(long more) {
    bytes += more;
    memory.bytes += more;
    if (bytes == 0) {
      memory.holders.remove(this);
    } else {
      memory.holders.add(this);
    }
  }

  /** Delivers the message of the piece that has just come, if it has all the others. */
  private void join(long number, boolean isOpening) {
    long last = isOpening ? number + 1 : number;
    Piece piece;
    while ((piece = sequels.get(last)) != null && !piece.ends) {
      last++;
    }
    Map.Entry<Long, Piece> opening = openings.lowerEntry(isOpening ? number + 1 : number);
    if (piece == null || opening == null) {
      return;
    }
    long first = opening.getKey();
    Collection<Piece> rest = sequels.subMap(first, false, last, true).values();
    if (rest.size() != last - first) {
      return;
    }
    long length = opening.getValue().length + rest.stream().mapToLong(Piece::length).sum();
    if (length > memory.maxMessageSize) {
      dropped.run();
    } else {
      ByteBuffer message = ByteBuffer.wrap(take((int) length));
      message.put(opening.getValue().bytes, 0, opening.getValue().length);
      rest.forEach(sequel -> message.put(sequel.bytes, 0, sequel.length));
      messages.accept(message.flip());
      memory.pool.give(message.array());
    }
    release(rest);
    release(openings.subMap(first, true, first, true).values());
  }

  /** Drops the sequels whose opening has been dropped, or was before this receiver's time. */
  private void dropOrphans(long unsettled) {
    if (!sequels.isEmpty()) {
      long through = openings.isEmpty() ? unsettled : Math.min(unsettled, openings.firstKey());
      release(sequels.headMap(through, true).values());
    }
  }

  /** Drops the pieces up to a generation that is lost. All before it are settled. */
  void dropThrough(long number) {
    release(openings.headMap(number, true).values());
    release(sequels.headMap(number, true).values());
  }

  boolean isEmpty() {
    return openings.isEmpty();
  }

  private void release(Collection<Piece> pieces) {
    for (Piece piece : pieces) {
      account(-piece.bytes.length - PIECE_OVERHEAD);
      memory.pool.give(piece.bytes);
    }
    pieces.clear();
  }
}
