package org.gabidulin.codes.packet.link;

import org.jspecify.annotations.Nullable;

/** The bytes of the messages that are being sent to some peers and are not settled. */
final class Backlog {
  private final @Nullable Backlog total;
  private long bytes;

  Backlog(@Nullable Backlog total) {
    this.total = total;
  }

  long bytes() {
    return bytes;
  }

  void add(long more) {
    bytes += more;
    if (total != null) {
      total.add(more);
    }
  }
}
