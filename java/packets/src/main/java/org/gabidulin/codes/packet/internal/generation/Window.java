package org.gabidulin.codes.packet.internal.generation;

import java.util.TreeMap;
import org.gabidulin.codes.packet.internal.common.Tally;

/** Settles a stream's generations once each and in order, by delivering them or giving them up. */
final class Window {
  private record Waiting(Decoded generation, long since) {}

  private final Inbound stream;
  private final TreeMap<Long, Waiting> waiting = new TreeMap<>();

  /** The first generation that is not settled. */
  long next;

  /** The highest generation decoded, or -1. */
  long newest = -1;

  /** The memory of the generations that wait. */
  long bytes;

  boolean ended;

  Window(Inbound stream) {
    this.stream = stream;
  }

  /** Whether more packets of a generation are of no use. */
  boolean has(long number) {
    return ended || number < next || (number <= newest && waiting.containsKey(number));
  }

  /** Whether a decoded generation waits for a missing one. */
  boolean hasGap() {
    return !waiting.isEmpty();
  }

  long gapEnd() {
    return waiting.firstKey();
  }

  long gapSince() {
    return waiting.firstEntry().getValue().since;
  }

  /** Whether the reader has yet to take the data behind the gap. */
  boolean gapHoldsUpData() {
    return waiting.firstEntry().getValue().generation.data().hasRemaining();
  }

  void add(Decoded decoded, long now) {
    long number = decoded.header().generation();
    newest = Math.max(newest, number);
    if (number == next) {
      deliver(decoded);
      advance();
    } else {
      waiting.put(number, new Waiting(decoded, now));
      charge(decoded.bytes());
      stream.reader().overtook(decoded);
    }
  }

  /** Gives up the generations from {@link #next} to a number, of which none is decoded. */
  void lose(long end) {
    long first = next;
    next = end;
    stream.reader().lost(first, end - first);
    advance();
  }

  private void advance() {
    for (Waiting head; !ended && hasGap() && (head = waiting.remove(next)) != null; ) {
      charge(-head.generation.bytes());
      deliver(head.generation);
    }
    if (ended) {
      charge(-bytes);
      waiting.clear();
    }
  }

  private void deliver(Decoded decoded) {
    next++;
    ended = decoded.isLast();
    stream.tally.add(Tally.Count.DELIVERED, 1);
    stream.reader().delivered(decoded);
  }

  private void charge(long more) {
    bytes += more;
    stream.receiver.waitingBytes += more;
  }
}
