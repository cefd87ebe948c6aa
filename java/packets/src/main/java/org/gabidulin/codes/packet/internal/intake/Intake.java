package org.gabidulin.codes.packet.internal.intake;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.internal.intake.Tally.Count;
import org.gabidulin.codes.packet.internal.rows.ArrayPool;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;

/** Sorts packets among streams, within the limits on their number and their memory. */
public final class Intake {
  /** Hears of proven streams. It must not call back. */
  public interface Listener {
    /** Before anything else about the stream. */
    default void began(Inbound stream, long now) {}

    /** The generation is lent until the call returns. */
    void delivered(Inbound stream, Decoded generation);

    void lost(Inbound stream, long first, long count);

    default void polluted(Inbound stream, InetSocketAddress neighbour, int packets) {}

    /** A report that should go to the stream's sender. */
    default void report(Inbound stream, Control.Report report) {}

    /** Whether an idle stream should be remembered for longer. */
    default boolean isInUse(Inbound stream, long now) {
      return false;
    }

    default void forgotten(Inbound stream) {}
  }

  final Rules rules;
  final Listener listener;
  final Timers timers;
  final RandomGenerator random;
  final Room room;
  final Trials trials;
  final Tally total = new Tally(null);

  /** Of the decoded generations that wait for earlier ones. */
  long waitingBytes;

  private final ArrayPool pool;
  private final Map<Header, Inbound> streams = new HashMap<>();

  // The proven streams, each set in the order of their latest generations. Those that have had only
  // one are forgotten first, since a flood of such streams is the cheapest.
  private final Set<Inbound> newcomers = new LinkedHashSet<>();
  private final Set<Inbound> regulars = new LinkedHashSet<>();

  public Intake(
      Rules rules,
      Workspace workspace,
      Sealer sealer,
      Timers timers,
      RandomGenerator random,
      Listener listener) {
    this.rules = rules;
    this.listener = listener;
    this.timers = timers;
    this.random = random;
    this.pool = workspace.pool();
    this.room = new Room(rules.limits(), pool);
    this.trials = new Trials(rules, workspace, sealer);
  }

  /** The counts of all streams, proven or not. */
  public Tally total() {
    return total;
  }

  /** How many shares it holds. */
  public int held() {
    return room.shares();
  }

  /**
   * Takes a whole packet with this header.
   *
   * @param opener the id of the stream that opened the packet's conversation
   */
  public void accept(
      Header header, ByteBuffer packet, long opener, InetSocketAddress from, long now) {
    Source source = room.source(from, now);
    source.alone.earn(packet.remaining());
    source.together.earn(packet.remaining());
    Header key = header.streamKey();
    Inbound stream = streams.get(key);
    if (stream == null) {
      stream = new Inbound(this, header, opener, from);
      streams.put(key, stream);
    }
    stream.accept(header, packet, source, now);
    for (Share share; (share = room.overflow(source)) != null; ) {
      share.slot.stream.evict(share, now);
    }
    while (newcomers.size() + regulars.size() > rules.limits().streams()) {
      boolean fewNewcomers = newcomers.size() <= Math.max(1, rules.limits().streams() / 8);
      forget((fewNewcomers ? regulars : newcomers).iterator().next(), now);
    }
  }

  void progressed(Inbound stream, long now) {
    if (newcomers.remove(stream) || regulars.remove(stream)) {
      regulars.add(stream);
    } else {
      newcomers.add(stream);
      listener.began(stream, now);
    }
  }

  void deliver(Inbound stream, Decoded decoded) {
    stream.tally().add(Count.DELIVERED, 1);
    stream.tally().add(Count.DIMENSIONS_LOST, decoded.lost());
    stream.tally().add(Count.DIMENSIONS_FORGED, decoded.forged());
    listener.delivered(stream, decoded);
    pool.give(decoded.message());
  }

  /** Settles what a stream has begun, and forgets it. */
  public void forget(Inbound stream, long now) {
    stream.finish(now);
    remove(stream);
    if (newcomers.remove(stream) || regulars.remove(stream)) {
      listener.forgotten(stream);
    }
  }

  void remove(Inbound stream) {
    streams.remove(stream.key, stream);
  }

  /** At the end of input. */
  public void finish(long now) {
    List.copyOf(streams.values()).forEach(stream -> forget(stream, now));
  }
}
