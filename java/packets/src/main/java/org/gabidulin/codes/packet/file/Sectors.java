package org.gabidulin.codes.packet.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A stored file, read at any place. A sector that cannot be read counts as zeros. */
final class Sectors {
  private static final int SIZE = 4096;

  private final SeekableByteChannel channel;
  private final long start;
  private final long end;

  /** From the start of each unreadable stretch to its end. A failing disk is not asked twice. */
  private final NavigableMap<Long, Long> unreadable = new TreeMap<>();

  private @Nullable IOException firstFailure;

  /** Takes what lies between a channel's position and its end. */
  Sectors(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    this.start = channel.position();
    this.end = channel.size();
  }

  long length() {
    return Math.max(0, end - start);
  }

  /** The unreadable stretches so far, as the channel's positions from the first byte to the end. */
  Map<Long, Long> unreadable() {
    return unreadable;
  }

  Optional<IOException> firstFailure() {
    return Optional.ofNullable(firstFailure);
  }

  /** Fills part of an array with the bytes at an offset from the start. */
  void read(long offset, byte[] into, int from, int length) throws IOException {
    long first = start + offset;
    if (tryToRead(first, into, from, length)) {
      return;
    }
    for (long at = first; at < first + length; ) {
      long sector = at - at % SIZE;
      int count = (int) (Math.min(sector + SIZE, first + length) - at);
      int place = from + (int) (at - first);
      if (!tryToRead(at, into, place, count)) {
        Arrays.fill(into, place, place + count, (byte) 0);
        Map.Entry<Long, Long> before = unreadable.floorEntry(sector);
        long stretch = before != null && before.getValue() >= sector ? before.getKey() : sector;
        unreadable.merge(stretch, Math.min(sector + SIZE, end), Math::max);
      }
      at += count;
    }
  }

  private boolean tryToRead(long at, byte[] into, int from, int length) throws IOException {
    Map.Entry<Long, Long> bad = unreadable.lowerEntry(at + length);
    if (bad != null && bad.getValue() > at) {
      return false;
    }
    ByteBuffer room = ByteBuffer.wrap(into, from, length);
    try {
      channel.position(at);
      for (int count = 0; count >= 0 && room.hasRemaining(); ) {
        count = channel.read(room);
      }
    } catch (ClosedChannelException e) {
      throw e;
    } catch (IOException e) {
      firstFailure = firstFailure == null ? e : firstFailure;
      return false;
    }
    return !room.hasRemaining();
  }

  /** All the bytes, from the start. */
  InputStream stream() {
    return new InputStream() {
      private long offset;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int from, int length) throws IOException {
        int count = (int) Math.min(length, length() - offset);
        Sectors.this.read(offset, into, from, count);
        offset += count;
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }
}
