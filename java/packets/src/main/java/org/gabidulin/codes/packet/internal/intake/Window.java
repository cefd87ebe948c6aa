package org.gabidulin.codes.packet.internal.intake;

import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Settles a stream's generations once each: it delivers the decoded ones, in order if the rules say
 * so, and gives the others up when it is told to.
 */
final class Window {
  /** A generation that is decoded, and its data unless that has been delivered. */
  private record Done(@Nullable Decoded waiting, boolean last, long since) {}

  private final Inbound stream;
  private final Intake intake;
  private final TreeMap<Long, Done> done = new TreeMap<>();

  private long next;
  private long whole;
  private long newest = -1;
  private boolean ended;

  Window(Inbound stream, Intake intake) {
    this.stream = stream;
    this.intake = intake;
  }

  /** The first generation that is not settled. */
  long next() {
    return next;
  }

  /** Every generation from this one up to {@link #next} was delivered. */
  long whole() {
    return whole;
  }

  /** The highest generation decoded, or -1. */
  long newest() {
    return newest;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Whether more packets of a generation are of no use. */
  boolean has(long number) {
    return ended || number < next || (number <= newest && done.containsKey(number));
  }

  /** Says where the stream starts, as far as this receiver is concerned. */
  void startAt(long number) {
    next = number;
  }

  /** Whether a decoded generation waits for a missing one. */
  boolean hasGap() {
    return !done.isEmpty();
  }

  long gapEnd() {
    return done.firstKey();
  }

  long gapSince() {
    return done.firstEntry().getValue().since;
  }

  void add(Decoded decoded, long now) {
    long number = decoded.header().generation();
    newest = Math.max(newest, number);
    boolean waits = intake.rules.ordered() && number != next;
    done.put(number, new Done(waits ? decoded : null, decoded.trailer().last(), now));
    if (waits) {
      intake.waitingBytes += decoded.message().length;
    } else {
      intake.deliver(stream, decoded);
    }
    advance();
  }

  /** Gives up the generations from {@link #next} to a number, of which none is decoded. */
  void lose(long end) {
    long first = next;
    next = end;
    whole = end;
    intake.listener.lost(stream, first, end - first);
    advance();
  }

  private void advance() {
    for (Done head; !ended && (head = done.remove(next)) != null; ) {
      next++;
      ended = head.last;
      if (head.waiting != null) {
        intake.waitingBytes -= head.waiting.message().length;
        intake.deliver(stream, head.waiting);
      }
    }
    if (ended) {
      for (Done beyond : done.values()) {
        intake.waitingBytes -= beyond.waiting == null ? 0 : beyond.waiting.message().length;
      }
      done.clear();
    }
  }
}
