package org.gabidulin.codes.packet.internal.generation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * What has come under one number of a stream. Packets are kept apart by their header and their
 * neighbour, and those with different headers are never mixed.
 */
final class Generation {
  private static final int MOST_OFFERS = 16;
  private static final int MOST_OF_ONE_NEIGHBOUR = 3;

  /** One neighbour's candidate. */
  final class Offer extends Candidate {
    final Neighbour neighbour;

    Offer(Header header, Neighbour neighbour, Workspace workspace) {
      super(header, workspace);
      this.neighbour = neighbour;
    }

    Generation generation() {
      return Generation.this;
    }
  }

  final Inbound stream;
  final long number;
  final long opened;
  final Timers.Alarm alarm;

  /** The oldest first. */
  final List<Offer> offers = new ArrayList<>(2);

  long touched;

  /** Whether its grace has passed since its latest packet. */
  boolean stalled;

  /** Whether repair has been asked for, and the packets that came before that. */
  boolean asked;

  int unasked;

  Generation(Inbound stream, long number, Context context) {
    this.stream = stream;
    this.number = number;
    this.opened = context.now();
    this.alarm = context.timers.alarm(() -> stream.tend(this));
  }

  @Nullable Offer find(Header header, Neighbour neighbour) {
    for (int i = 0; i < offers.size(); i++) {
      Offer offer = offers.get(i);
      if (offer.neighbour == neighbour && offer.header.equals(header)) {
        return offer;
      }
    }
    return null;
  }

  /** The offer that must make way for a new one of this neighbour, or null if there is room. */
  @Nullable Offer displacedBy(Neighbour neighbour) {
    if (offers.size() < MOST_OF_ONE_NEIGHBOUR) {
      return null;
    }
    List<Offer> own = offers.stream().filter(offer -> offer.neighbour == neighbour).toList();
    if (own.size() == MOST_OF_ONE_NEIGHBOUR) {
      return own.get(0);
    }
    Comparator<Offer> worth =
        Comparator.<Offer, Boolean>comparing(o -> o.neighbour.proven && !o.neighbour.suspect)
            .thenComparingInt(offer -> offer.span.size());
    return offers.size() < MOST_OFFERS ? null : Collections.min(offers, worth);
  }

  int packets() {
    return offers.stream().mapToInt(offer -> offer.span.size()).sum();
  }

  boolean isWellFilled() {
    return offers.stream().anyMatch(Offer::isWellFilled);
  }

  boolean isPolluted() {
    return offers.stream().anyMatch(offer -> offer.polluted);
  }

  /** How many more packets the most hopeful header needs, or that none has hope. */
  int lacking(Judge judge) {
    int least = Control.Want.AFRESH;
    for (Offer offer : offers) {
      Shape shape = offer.header.shape();
      int held = 0;
      for (Offer other : offers) {
        boolean counts = other.header.equals(offer.header) && !other.neighbour.suspect;
        held += counts ? other.span.size() : 0;
      }
      if (!offer.polluted) {
        int needed = judge.needed(offer.header, Judge.Stage.CLOSING);
        least = Math.min(least, Math.max(1, needed - held));
      } else if (held < 2 * shape.n() - shape.k()) {
        least = Math.min(least, Math.max(2, shape.n() - held));
      }
    }
    return least;
  }
}
