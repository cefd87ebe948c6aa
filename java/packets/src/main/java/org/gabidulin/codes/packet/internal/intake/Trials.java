package org.gabidulin.codes.packet.internal.intake;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.gabidulin.codes.packet.internal.algebra.Solver;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.algebra.Witness;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.gabidulin.codes.packet.internal.wire.Trailer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which shares of a slot are decoded together, and afterwards tells whose packets were bad.
 * A source is always tried alone too, so that no other can spoil what it brought.
 */
final class Trials {
  /** What a trial of clean packets costs is about this much less than the worst. */
  private static final int CLEAN_DISCOUNT = 4;

  /** For this long after its latest generation, a source counts as a rival of the others. */
  private static final long RIVALRY = 1000 * Timers.MILLISECOND;

  private final Rules rules;
  private final Workspace workspace;
  private final Sealer sealer;

  /** The time that all strangers share, since a new address costs nothing. */
  private final Budget commons = new Budget(-Integer.MAX_VALUE);

  /** The shares of the latest trial. */
  private final List<Share> group = new ArrayList<>();

  private @Nullable Witness witness;

  /** Who paid for the latest success. */
  private @Nullable Source winner;

  private long rivalledUntil;

  Trials(Rules rules, Workspace workspace, Sealer sealer) {
    this.rules = rules;
    this.workspace = workspace;
    this.sealer = sealer;
  }

  /** The agreement beyond k that closing asks for. A tag needs none. */
  int margin() {
    return sealer.isKeyed() ? 0 : rules.margin();
  }

  private int neededEarly(Shape shape) {
    int redundancy = shape.n() - shape.k();
    int half = rules.early() ? (redundancy + 1) / 2 : redundancy;
    return shape.k() + (sealer.isKeyed() ? 0 : Math.max(rules.margin(), half));
  }

  /** Tries what a share's newest packet may have completed. */
  @Nullable Decoded onPacket(Share share, long now) {
    int needed = neededEarly(share.header.shape());
    boolean suspect = share.source.suspect;
    Decoded found = null;
    if (share.size() >= Math.max(needed, share.nextTrial)
        && (!suspect || share.size() == share.header.shape().n())) {
      found = alone(share, needed, now);
    }
    if (found == null && !suspect && share.slot.shares.size() > 1) {
      found = together(share, other -> !other.source.suspect, needed, now);
    }
    return found;
  }

  /** Tries each share alone, then the trusted ones, then all, and then all but each one. */
  @Nullable Decoded close(Slot slot, long now) {
    Decoded found = null;
    for (Share share : slot.shares) {
      found = found != null ? found : alone(share, neededToClose(share), now);
    }
    Set<Header> candidates = new HashSet<>();
    for (Share share : slot.shares) {
      if (found == null && slot.shares.size() > 1 && candidates.add(share.header)) {
        found = closeTogether(share, now);
      }
    }
    return found;
  }

  private int neededToClose(Share share) {
    return share.header.shape().k() + margin();
  }

  private @Nullable Decoded closeTogether(Share first, long now) {
    int needed = neededToClose(first);
    Decoded found = together(first, other -> !other.source.suspect, needed, now);
    if (found == null && first.slot.shares.stream().anyMatch(other -> other.source.suspect)) {
      found = together(first, other -> true, needed, now);
    }
    for (Share left : first.slot.shares) {
      if (found == null && left.header.equals(first.header)) {
        found = together(first, other -> other != left, needed, now);
      }
    }
    return found;
  }

  private @Nullable Decoded alone(Share share, int needed, long now) {
    group.clear();
    group.add(share);
    return trial(share.source, share.source.alone, share.size(), needed, now);
  }

  private @Nullable Decoded together(Share like, Predicate<Share> chosen, int needed, long now) {
    group.clear();
    int packets = 0;
    Source payer = like.source;
    for (Share other : like.slot.shares) {
      if (other.header.equals(like.header) && chosen.test(other)) {
        group.add(other);
        packets += other.size();
        payer = payer.proven ? payer : other.source;
      }
    }
    return group.size() < 2 ? null : trial(payer, payer.together, packets, needed, now);
  }

  private @Nullable Decoded trial(Source payer, Budget own, int packets, int needed, long now) {
    if (packets < needed) {
      return null;
    }
    Shape shape = group.get(0).header.shape();
    long cost = Budget.cost(shape, Math.min(packets, 2 * shape.n()));
    Budget budget = payer.proven || own.covers(cost) ? own : commons;
    if (payer.proven || budget == commons) {
      budget.refill(now, payer == winner && now >= rivalledUntil);
    }
    if (rules.metered() && !budget.covers(cost)) {
      return null;
    }
    Decoded found = solve(needed);
    if (found != null && payer != winner) {
      rivalledUntil = winner == null ? now : now + RIVALRY;
      winner = payer;
    }
    budget.spend(found != null && found.forged() == 0 ? cost / CLEAN_DISCOUNT : cost);
    return found;
  }

  private @Nullable Decoded solve(int needed) {
    Share first = group.get(0);
    Header header = first.header;
    Span span = load(header.shape());
    Solver solver = new Solver(span, workspace);
    int agreement = solver.solve(needed, 0);
    int dimension = span.size();
    span.release();
    witness = null;
    Trailer trailer =
        agreement == 0
            ? null
            : Trailer.open(header, solver.message(), sealer, first.slot.stream.opener());
    if (trailer != null) {
      int lost = header.shape().n() - agreement;
      return new Decoded(header, solver.message(), trailer, lost, dimension - agreement);
    }
    for (Share share : group) {
      share.polluted |= agreement > 0 || solver.forgedAtLeast() > 0;
    }
    if (group.size() == 1) {
      first.nextTrial = first.size() + needed + solver.forgedAtLeast() - dimension;
    }
    solver.releaseMessage();
    return null;
  }

  private Span load(Shape shape) {
    Span span = new Span(shape, workspace.pool());
    for (Share share : group) {
      for (int i = 0; i < share.size(); i++) {
        if (span.isFull() && span.dropDependent(workspace) == 0) {
          return span;
        }
        span.add(ByteBuffer.wrap(share.packets.get(i)));
      }
    }
    return span;
  }

  /** Just after a success: whether the share took part in it. */
  boolean used(Share share) {
    return group.contains(share);
  }

  /**
   * Just after a success: how many of a share's packets are bad. Those of another attempt are given
   * the benefit of the doubt.
   */
  int badPackets(Share share, Decoded decoded) {
    Header header = decoded.header();
    if (!share.header.equals(header)) {
      return share.header.shape().equals(header.shape()) ? 0 : share.size();
    }
    if (decoded.forged() == 0 && group.size() == 1 && used(share)) {
      return 0;
    }
    if (witness == null) {
      witness = new Witness(header.shape(), decoded.message(), workspace);
    }
    int bad = 0;
    for (byte[] packet : share.packets) {
      bad += witness.fits(packet) ? 0 : 1;
    }
    return bad;
  }
}
