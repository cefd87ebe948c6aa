package org.gabidulin.codes.packet.internal.intake;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * What has come under one number of a stream. Shares with different headers are different
 * candidates for that number, and are never mixed.
 */
final class Slot {
  private static final int MOST_SHARES = 16;
  private static final int MOST_OF_ONE_SOURCE = 3;

  final Inbound stream;
  final long number;
  final long opened;
  final Timers.Alarm alarm;

  /** The oldest first. */
  final List<Share> shares = new ArrayList<>(2);

  long touched;

  /** Whether it has been closed since its latest packet. A further packet opens it again. */
  boolean closed;

  /** Whether repair has been asked for. */
  boolean asked;

  /** The packets that came before that. */
  int unasked;

  Slot(Inbound stream, long number, Timers timers, long now) {
    this.stream = stream;
    this.number = number;
    this.opened = now;
    this.alarm = timers.alarm(time -> stream.tend(this, time));
  }

  @Nullable Share find(Header header, Source source) {
    for (int i = 0; i < shares.size(); i++) {
      Share share = shares.get(i);
      if (share.source == source && share.header.equals(header)) {
        return share;
      }
    }
    return null;
  }

  /** The share that must make way for a new one of this source, or null if there is room. */
  @Nullable Share displacedBy(Source source) {
    if (shares.size() < MOST_OF_ONE_SOURCE) {
      return null;
    }
    List<Share> own = shares.stream().filter(share -> share.source == source).toList();
    if (own.size() == MOST_OF_ONE_SOURCE) {
      return own.get(0);
    }
    Comparator<Share> worth =
        Comparator.<Share, Boolean>comparing(share -> share.source.proven && !share.source.suspect)
            .thenComparingInt(Share::size);
    return shares.size() < MOST_SHARES ? null : Collections.min(shares, worth);
  }

  int packets() {
    return shares.stream().mapToInt(Share::size).sum();
  }

  boolean isWellFilled() {
    return shares.stream().anyMatch(share -> share.size() >= share.header.shape().wellFilled());
  }

  boolean isPolluted() {
    return shares.stream().anyMatch(share -> share.polluted);
  }

  /** How many more packets the most hopeful candidate needs, or that none has hope. */
  int lacking(int margin) {
    int least = Control.Want.AFRESH;
    for (Share share : shares) {
      Shape shape = share.header.shape();
      int held = 0;
      for (Share other : shares) {
        held += other.header.equals(share.header) && !other.source.suspect ? other.size() : 0;
      }
      int redundancy = shape.n() - shape.k();
      if (!share.polluted) {
        least = Math.min(least, Math.max(1, shape.k() + margin - held));
      } else if (held < shape.n() + redundancy) {
        least = Math.min(least, Math.max(2, shape.n() - held));
      }
    }
    return least;
  }
}
