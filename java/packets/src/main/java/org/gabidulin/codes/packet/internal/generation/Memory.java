package org.gabidulin.codes.packet.internal.generation;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The memory for packets, at a receiver or a relay.
 *
 * <p>Candidates are sorted into groups: by who sent them, by whether their number is near to where
 * their stream has got, and by whether they are well-filled. When the memory is full, the largest
 * group loses its oldest. So a flood pushes out only its own kind.
 */
final class Memory<C extends Candidate> {
  /** How far from its stream's front a generation is still near. It covers a file's interleave. */
  static final int NEAR = 1024;

  /** What a candidate costs beyond its rows, with the generation and stream that it may open. */
  private static final int OVERHEAD = 1536;

  private static final int ROW_OVERHEAD = 24;

  /** Some candidates, the oldest first. */
  static final class Group {
    private final Set<Candidate> members = new LinkedHashSet<>();
    private long bytes;
  }

  /** The groups of one sender, or of all strangers. */
  static final class Groups {
    private final Map<Integer, Group> byKind = new HashMap<>(4);

    Group of(boolean near, boolean wellFilled) {
      return byKind.computeIfAbsent((near ? 2 : 0) + (wellFilled ? 1 : 0), kind -> new Group());
    }
  }

  private final Settings settings;
  private final Group all = new Group();
  private Group latest = all;
  private Group payer = new Group();

  Memory(Settings settings) {
    this.settings = settings;
  }

  /** Enters a candidate, or notes that it has grown. The caller then clears any overflow. */
  void charge(C candidate, Group group) {
    if (candidate.group != group) {
      leaveGroup(candidate);
      all.members.add(candidate);
      group.members.add(candidate);
      candidate.group = group;
    }
    long more = OVERHEAD + candidate.span.bytes(ROW_OVERHEAD) - candidate.charged;
    candidate.charged += more;
    group.bytes += more;
    all.bytes += more;
    latest = group;
  }

  void release(C candidate) {
    leaveGroup(candidate);
    all.members.remove(candidate);
    candidate.span.release();
  }

  private void leaveGroup(Candidate candidate) {
    if (candidate.group != null) {
      candidate.group.members.remove(candidate);
      candidate.group.bytes -= candidate.charged;
      all.bytes -= candidate.charged;
    }
    candidate.group = null;
    candidate.charged = 0;
  }

  /**
   * A candidate that must go for lack of room, or null. The largest group is sought among three:
   * that of the oldest candidate, the one that paid last, and the one that has just grown.
   */
  @SuppressWarnings("unchecked") // only charge adds members
  @Nullable C overflow() {
    if (all.bytes <= settings.maxBytes && size() <= settings.maxGenerations) {
      return null;
    }
    Group oldest = Objects.requireNonNull(all.members.iterator().next().group);
    payer = larger(larger(oldest, payer), latest);
    return (C) payer.members.iterator().next();
  }

  private Group larger(Group one, Group other) {
    boolean isLarger =
        all.bytes > settings.maxBytes
            ? other.bytes > one.bytes
            : other.members.size() > one.members.size();
    return isLarger && other.members.size() > 1 ? other : one;
  }

  int size() {
    return all.members.size();
  }
}
