package org.gabidulin.codes.packet.internal.path;

import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * One address of a peer, and what may be sent to it. Until it has echoed its token, that is three
 * times what it sent: the address may be a victim's.
 */
public final class Path {
  private static final int AMPLIFICATION = 3;

  final InetSocketAddress address;
  final ArrayDeque<Burst> queue = new ArrayDeque<>(2);
  final Paths paths;
  final long token;
  boolean validated;
  long credit;

  /** Whether it waits for its turn at the transmitter. */
  boolean listed;

  Path(Paths paths, InetSocketAddress address, boolean validated) {
    this.paths = paths;
    this.address = address;
    this.validated = validated;
    this.token = paths.context.secret.nextLong();
  }

  public void received(int bytes) {
    credit += (long) AMPLIFICATION * bytes;
  }

  long worth() {
    return validated ? Long.MAX_VALUE : credit;
  }

  public void add(Burst burst) {
    queue.add(burst);
    paths.transmitter.list(this);
  }

  /** The burst whose turn it is, or null. */
  @Nullable Burst head() {
    queue.removeIf(burst -> burst.remaining() == 0);
    return queue.peek();
  }
}
