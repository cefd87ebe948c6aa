package org.gabidulin.codes.packet.file;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.internal.file.Seal;

/**
 * Works out where the generations that came back lie in the file. A generation states no offset,
 * and a lost one may have been <em>short</em> of its capacity, so a run of them is placed only if
 * its offset is proved. Three facts prove one: the first run starts the file, the last ends at the
 * length in the seal, and the writer makes no full generation after a short one.
 */
final class Remains {
  /** Generations in a row. */
  private static final class Run {
    final long first;
    final boolean startsFull;
    long end;
    long bytes;
    boolean hasShort;

    Run(long first, boolean startsFull) {
      this.first = first;
      this.startsFull = startsFull;
    }
  }

  private final List<Run> runs = new ArrayList<>();

  /** The last run's last bytes, which are the seal if the stream ends there. */
  private byte[] tail = {};

  private int capacity;
  private boolean sawShort;
  private boolean ended;

  /** Whether sizes obey no rule: in format 2, or if a full generation has followed a short one. */
  private boolean irregular;

  /** Takes the generations in order. */
  void add(Delivered generation, int version) {
    if (ended) {
      return;
    }
    ByteBuffer data = generation.data();
    long number = generation.header().generation();
    capacity = generation.header().format().capacity();
    boolean full = data.remaining() == capacity;
    if (runs.isEmpty() || last().end != number) {
      runs.add(new Run(number, full));
      tail = new byte[0];
    }
    ended = generation.last();
    irregular |= version != 1 || (full && sawShort && !ended && capacity > Seal.SIZE);
    sawShort |= !full;
    last().end = number + 1;
    last().bytes += data.remaining();
    last().hasShort |= !full;
    int own = Math.min(Seal.SIZE, data.remaining());
    int kept = Math.min(Seal.SIZE - own, tail.length);
    tail =
        ByteBuffer.allocate(kept + own)
            .put(tail, tail.length - kept, kept)
            .put(data.slice(data.limit() - own, own))
            .array();
  }

  private Run last() {
    return runs.get(runs.size() - 1);
  }

  /** The file's length, if the seal came back. */
  OptionalLong length() {
    long stated = ended && tail.length == Seal.SIZE ? ByteBuffer.wrap(tail).getLong() : -1;
    long found = runs.stream().mapToLong(run -> run.bytes).sum();
    return stated >= 0 && stated + Seal.SIZE >= found
        ? OptionalLong.of(stated)
        : OptionalLong.empty();
  }

  /** The offset in the file of each run that can be placed, by its first generation. */
  NavigableMap<Long, Long> offsets() {
    var offsets = new TreeMap<Long, Long>();
    // If every lost generation was as long as it could be, the runs lie here.
    var longest = new TreeMap<Long, Long>();
    boolean afterShort = false;
    long offset = 0;
    long next = 0;
    for (Run run : runs) {
      offset += (run.first - next) * (afterShort ? capacity - 1 : capacity);
      longest.put(run.first, offset);
      if (run.first == 0
          || (!irregular
              && !afterShort
              && run.startsFull
              && length().isEmpty()
              && capacity > Seal.SIZE)) {
        offsets.put(run.first, offset);
      }
      afterShort |= run.hasShort;
      offset += run.bytes;
      next = run.end;
    }
    if (length().isPresent()) {
      long end = length().getAsLong() + Seal.SIZE;
      // The generation before a seal of its own is short too, by less than the seal.
      boolean sealApart = last().bytes == Seal.SIZE && end < offset && end > offset - Seal.SIZE;
      if (!irregular && (offset == end || (sealApart && !sawShortBeforeLast()))) {
        offsets.putAll(longest);
      }
      offsets.put(last().first, end - last().bytes);
    }
    return offsets;
  }

  private boolean sawShortBeforeLast() {
    return runs.subList(0, runs.size() - 1).stream()
        .anyMatch(run -> run.hasShort || !run.startsFull);
  }

  /** The offset beyond which placed bytes are the seal's, or may be. */
  long limit() {
    boolean sealMaySpread = capacity < Seal.SIZE && !runs.isEmpty();
    return length()
        .orElse(sealMaySpread ? Math.max(0, runs.get(0).bytes - Seal.SIZE) : Long.MAX_VALUE);
  }
}
