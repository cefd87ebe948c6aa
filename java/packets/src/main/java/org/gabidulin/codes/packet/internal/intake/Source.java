package org.gabidulin.codes.packet.internal.intake;

import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.Set;

/** An address from which packets come. */
final class Source {
  final InetSocketAddress address;

  /** Its shares, the oldest first. */
  final Set<Share> shares = new LinkedHashSet<>();

  /** For trials of its packets alone. */
  final Budget alone;

  /** For trials with the packets of others, whose faults must not drain the first budget. */
  final Budget together;

  long bytes;

  /** Whether its packets have ever made a generation. Until then it is a stranger. */
  boolean proven;

  /** Whether the latest generation that it added to was decoded in spite of it. */
  boolean suspect;

  Source(InetSocketAddress address, long now) {
    this.address = address;
    this.alone = new Budget(now);
    this.together = new Budget(now);
  }
}
