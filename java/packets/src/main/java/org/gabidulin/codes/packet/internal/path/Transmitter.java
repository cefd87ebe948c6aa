package org.gabidulin.codes.packet.internal.path;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.jspecify.annotations.Nullable;

/**
 * The packets that wait to leave an engine. Control packets go first. The paths that may send take
 * turns, a burst each, within the engine's cap on the rate. A packet stays here until the socket
 * has taken or refused it.
 */
public final class Transmitter {
  /** Time lost beyond this is not made up for, or a pause would end in a flood. */
  private static final long LONGEST_BURST = 2 * Timers.MILLISECOND;

  private static final int MOST_URGENT = 4096;

  /** A packet that is made. A coded one has a burst. */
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
  public boolean addUrgent(byte[] packet, InetSocketAddress recipient, @Nullable Path path) {
    return made.size() < MOST_URGENT
        && made.add(new Datagram(ByteBuffer.wrap(packet), recipient, path, null));
  }

  void list(Path path) {
    if (!path.listed && path.maySend()) {
      path.listed = true;
      turns.add(path);
    }
  }

  /** Whether a packet is made, and waits only for the socket. */
  public boolean hasUrgent() {
    return !made.isEmpty();
  }

  public long nextDue() {
    return hasUrgent() ? 0 : turns.isEmpty() ? Timers.NEVER : due;
  }

  /** The packet that should leave now, or null. It is the same until {@link #left} is called. */
  public @Nullable Datagram next() {
    while (made.isEmpty() && nextDue() <= context.now()) {
      Path path = turns.element();
      if (path.maySend()) {
        make(path, path.queue.element());
      } else {
        turns.remove().listed = false;
      }
    }
    return made.peek();
  }

  private void make(Path path, Burst burst) {
    int size = burst.packetSize();
    scratch = scratch.capacity() < size ? ByteBuffer.allocate(size) : scratch.clear();
    burst.next(scratch);
    path.stamp(scratch.flip());
    made.add(new Datagram(scratch, path.address, path, burst));
    long time = (long) (size * 8e9 / context.settings.rate());
    due = Math.max(due, context.now() - LONGEST_BURST) + time;
    path.queue.remove();
    if (burst.remaining() > 1) {
      path.queue.add(burst);
    } else {
      turns.remove().listed = false;
      list(path);
    }
  }

  /** The socket has taken the {@link #next} packet, or has refused it for a cause. */
  public void left(@Nullable IOException refusal) {
    Datagram datagram = made.remove();
    if (datagram.path != null && refusal != null) {
      datagram.path.paths.refused(datagram.path, refusal);
    }
    if (datagram.burst != null) {
      datagram.burst.left(refusal);
    }
  }

  /** Drops what waits. */
  public void clear() {
    made.clear();
    turns.clear();
  }
}
