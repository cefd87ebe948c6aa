package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.rows.ArrayPool;
import org.jspecify.annotations.Nullable;

/**
 * The packets that wait to leave an endpoint. Coded ones are paced, and control packets go first.
 */
final class Outbox {
  /** Time lost beyond this is not made up for, or a pause would end in a flood. */
  private static final long LONGEST_BURST = 2 * Timers.MILLISECOND;

  private static final int MOST_URGENT = 4096;

  private static final class Waiting {
    final byte[] packet;
    final InetSocketAddress recipient;
    @Nullable Runnable afterwards;

    Waiting(byte[] packet, InetSocketAddress recipient) {
      this.packet = packet;
      this.recipient = recipient;
    }
  }

  private final ArrayDeque<Waiting> urgent = new ArrayDeque<>();
  private final ArrayDeque<Waiting> paced = new ArrayDeque<>();
  private final ArrayPool pool;
  private final double nanosPerByte;
  private long due;

  Outbox(double bitsPerSecond, ArrayPool pool) {
    this.nanosPerByte = 8e9 / bitsPerSecond;
    this.pool = pool;
  }

  void addUrgent(byte[] packet, InetSocketAddress recipient) {
    if (urgent.size() < MOST_URGENT) {
      urgent.add(new Waiting(packet, recipient));
    }
  }

  /** Returns a packet for the caller to fill at once. */
  ByteBuffer add(int size, InetSocketAddress recipient) {
    Waiting waiting = new Waiting(pool.take(size), recipient);
    paced.add(waiting);
    return ByteBuffer.wrap(waiting.packet);
  }

  /** Runs a task once the packet that was added last has left. */
  void afterLast(Runnable task) {
    paced.getLast().afterwards = task;
  }

  long timeFor(long bytes) {
    return (long) (bytes * nanosPerByte);
  }

  boolean hasCoded() {
    return !paced.isEmpty();
  }

  long nextDue() {
    return !urgent.isEmpty() ? 0 : hasCoded() ? due : Timers.NEVER;
  }

  /** Sends one packet, if any may go. */
  boolean sendOne(PacketSink sink, long now) {
    if (nextDue() > now) {
      return false;
    }
    boolean coded = urgent.isEmpty();
    Waiting next = (coded ? paced : urgent).remove();
    sink.send(ByteBuffer.wrap(next.packet), next.recipient);
    if (coded) {
      due = Math.max(due, now - LONGEST_BURST) + timeFor(next.packet.length);
      pool.give(next.packet);
    }
    if (next.afterwards != null) {
      next.afterwards.run();
    }
    return true;
  }

  /** Drops what waits. */
  void clear() {
    urgent.clear();
    paced.clear();
  }
}
