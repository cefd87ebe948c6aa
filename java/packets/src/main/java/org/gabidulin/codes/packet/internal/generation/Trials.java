package org.gabidulin.codes.packet.internal.generation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.algebra.Witness;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.generation.Generation.Offer;
import org.gabidulin.codes.packet.internal.generation.Judge.Stage;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which offers of a generation are decoded together, and afterwards tells whose packets
 * were bad. A neighbour is always tried alone too, so that no other can spoil what it brought.
 */
final class Trials {
  /** What a trial of clean packets costs is about this much less than the worst. */
  private static final int CLEAN_DISCOUNT = 4;

  /** For this long after its latest generation, a neighbour counts as a rival of the others. */
  private static final long RIVALRY = Timers.SECOND;

  final Judge judge;

  private final Context context;
  private final boolean metered;

  /** The time that all strangers share, since a new address costs nothing. */
  private final Budget commons = new Budget(-Integer.MAX_VALUE);

  /** The offers of the latest trial. */
  private final List<Offer> group = new ArrayList<>();

  /** Who paid for the latest success. */
  private @Nullable Neighbour winner;

  private long rivalledUntil;

  Trials(Context context, boolean metered) {
    this.context = context;
    this.metered = metered;
    this.judge = new Judge(context.settings, context.workspace);
  }

  /** Tries what an offer's newest packet may have completed. */
  @Nullable Decoded onPacket(Offer offer) {
    boolean suspect = offer.neighbour.suspect;
    boolean mayGoAlone = !suspect || offer.span.size() == offer.header.shape().n();
    Decoded found = mayGoAlone ? alone(offer, Stage.EARLY) : null;
    return found == null && !suspect && offer.generation().offers.size() > 1
        ? together(offer, other -> !other.neighbour.suspect, Stage.EARLY)
        : found;
  }

  /** Tries each offer alone, then the trusted ones, then all, and then all but each one. */
  @Nullable Decoded close(Generation generation, Stage stage) {
    List<Offer> offers = generation.offers;
    Decoded found = null;
    for (Offer offer : offers) {
      found = found != null ? found : alone(offer, stage);
    }
    Set<Header> headers = new HashSet<>();
    for (Offer first : offers) {
      if (found == null && offers.size() > 1 && headers.add(first.header)) {
        found = together(first, other -> !other.neighbour.suspect, stage);
        if (found == null && offers.stream().anyMatch(other -> other.neighbour.suspect)) {
          found = together(first, other -> true, stage);
        }
        for (Offer left : offers) {
          if (found == null && left.header.equals(first.header)) {
            found = together(first, other -> other != left, stage);
          }
        }
      }
    }
    return found;
  }

  private @Nullable Decoded alone(Offer offer, Stage stage) {
    if (!judge.isWorthTrying(offer, stage)) {
      return null;
    }
    group.clear();
    group.add(offer);
    return trial(offer.neighbour, offer.neighbour.alone, offer.span.size(), stage);
  }

  private @Nullable Decoded together(Offer like, Predicate<Offer> chosen, Stage stage) {
    group.clear();
    int packets = 0;
    Neighbour payer = like.neighbour;
    for (Offer other : like.generation().offers) {
      if (other.header.equals(like.header) && chosen.test(other)) {
        group.add(other);
        packets += other.span.size();
        payer = payer.proven ? payer : other.neighbour;
      }
    }
    return group.size() < 2 || packets < judge.needed(like.header, stage)
        ? null
        : trial(payer, payer.together, packets, stage);
  }

  private @Nullable Decoded trial(Neighbour payer, Budget own, int packets, Stage stage) {
    long now = context.now();
    Offer first = group.get(0);
    Shape shape = first.header.shape();
    long cost = Budget.cost(shape, Math.min(packets, 2 * shape.n()));
    Budget budget = payer.proven || own.covers(cost) ? own : commons;
    if (payer.proven || budget == commons) {
      budget.refill(now, payer == winner && now >= rivalledUntil);
    }
    if (metered && !budget.covers(cost)) {
      return null;
    }
    Candidate candidate = group.size() == 1 ? first : joined(first.header);
    Decoded found = judge.decode(candidate, stage, first.generation().stream.sealer);
    for (int i = 0; i < group.size(); i++) {
      group.get(i).polluted |= candidate.polluted;
    }
    if (found != null && payer != winner) {
      rivalledUntil = winner == null ? now : now + RIVALRY;
      winner = payer;
    }
    budget.spend(found != null && found.forged() == 0 ? cost / CLEAN_DISCOUNT : cost);
    return found;
  }

  private Candidate joined(Header header) {
    Span span = new Span(header.shape());
    group.forEach(offer -> span.borrow(offer.span, context.workspace));
    return new Candidate(header, span, context.workspace);
  }

  /** Just after a success: a neighbour that had a part in it. */
  Object firstNeighbour() {
    return group.get(0).neighbour.name;
  }

  /**
   * Just after a success: sets the standing of each neighbour, and tells the reader of it. Packets
   * of another attempt are given the benefit of the doubt.
   */
  void judgeNeighbours(Generation generation, Decoded decoded, Reader reader) {
    List<Offer> offers = generation.offers;
    Header header = decoded.header();
    Witness witness = null;
    int[] bad = new int[offers.size()];
    boolean anyFits = false;
    for (int i = 0; i < bad.length; i++) {
      Offer offer = offers.get(i);
      if (!offer.header.equals(header)) {
        bad[i] = offer.header.shape().equals(header.shape()) ? 0 : offer.span.size();
      } else if (group.size() == 1 && group.contains(offer)) {
        bad[i] = decoded.forged();
      } else {
        witness =
            witness != null
                ? witness
                : new Witness(header.shape(), decoded.message(), context.workspace);
        bad[i] = witness.misfits(offer.span);
      }
      anyFits |= group.contains(offer) && bad[i] < offer.span.size();
    }
    for (int i = 0; i < bad.length; i++) {
      Offer offer = offers.get(i);
      if (offer.header.equals(header)) {
        // A relay may have mixed one bad packet into all of its own, which still hold the data.
        offer.neighbour.suspect =
            bad[i] >= offer.span.size() && (anyFits || !group.contains(offer));
        offer.neighbour.proven |= !offer.neighbour.suspect;
      }
      boolean helped = offer.header.equals(header) && !offer.neighbour.suspect;
      int bytes = offer.span.size() * offer.header.shape().packetSize();
      reader.judged(offer.neighbour.name, helped ? bytes : 0, bad[i]);
      generation.stream.blame(bad[i]);
    }
    if (header.has(Header.KEYED)) {
      context.workspace.pool().give(decoded.message());
    }
  }
}
