package org.gabidulin.codes.packet.internal.path;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.jspecify.annotations.Nullable;

/**
 * The packets that wait to leave an engine. Control packets go first. Coded ones are paced, and the
 * paths take turns, a burst each. A packet stays here until the socket has taken or refused it.
 */
public final class Transmitter {
  /** Time lost beyond this is not made up for, or a pause would end in a flood. */
  private static final long LONGEST_BURST = 2 * Timers.MILLISECOND;

  private static final int MOST_URGENT = 4096;

  /** A packet that is made. The path and the burst are those of a coded one. */
  public record Datagram(
      ByteBuffer bytes, InetSocketAddress recipient, @Nullable Path path, @Nullable Burst burst) {}

  final Context context;

  private final ArrayDeque<Datagram> made = new ArrayDeque<>();
  private final ArrayDeque<Path> turns = new ArrayDeque<>();
  private ByteBuffer scratch = ByteBuffer.allocate(0);
  private long due;

  public Transmitter(Context context) {
    this.context = context;
  }

  /** Says whether there was room. */
  public boolean addUrgent(byte[] packet, InetSocketAddress recipient) {
    return made.size() < MOST_URGENT
        && made.add(new Datagram(ByteBuffer.wrap(packet), recipient, null, null));
  }

  void list(Path path) {
    if (!path.listed) {
      path.listed = true;
      turns.add(path);
    }
  }

  public long nextDue() {
    return !made.isEmpty() ? 0 : turns.isEmpty() ? Timers.NEVER : due;
  }

  /** The packet that should leave now, or null. It is the same until {@link #left} is called. */
  public @Nullable Datagram next() {
    while (made.isEmpty() && nextDue() <= context.now()) {
      Path path = turns.element();
      Burst burst = path.head();
      if (burst == null) {
        turns.remove().listed = false;
      } else {
        make(path, burst);
      }
    }
    return made.peek();
  }

  private void make(Path path, Burst burst) {
    int size = burst.packetSize();
    scratch = scratch.capacity() < size ? ByteBuffer.allocate(size) : scratch.clear();
    burst.next(scratch);
    made.add(new Datagram(scratch.flip(), path.address, path, burst));
    long time = (long) (size * 8e9 / context.settings.bitsPerSecond);
    due = Math.max(due, context.now() - LONGEST_BURST) + time;
    path.queue.add(path.queue.remove());
    if (burst.remaining() == 1) {
      turns.add(turns.remove());
    }
  }

  /** The socket has taken the {@link #next} packet, or has refused it for a cause. */
  public void left(@Nullable IOException refusal) {
    Datagram datagram = made.remove();
    if (datagram.path != null && datagram.burst != null) {
      datagram.path.paths.refusal = refusal != null ? refusal : datagram.path.paths.refusal;
      datagram.burst.left(refusal);
      if (datagram.path.head() == null && turns.removeLastOccurrence(datagram.path)) {
        datagram.path.listed = false;
      }
    }
  }

  /** Drops what waits. */
  public void clear() {
    made.clear();
    turns.clear();
  }
}
