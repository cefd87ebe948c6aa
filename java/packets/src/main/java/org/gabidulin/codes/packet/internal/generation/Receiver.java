package org.gabidulin.codes.packet.internal.generation;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Recent;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;

/**
 * The one receiver, under every decoder and endpoint. It sorts packets among streams, within the
 * limits on their number and their memory.
 */
public final class Receiver {
  /** What a receiver needs of its owner. */
  public interface Owner {
    /** A stream has decoded its first generation, with the help of this neighbour. */
    Reader began(Inbound stream, Object neighbour);

    /** What checks the generations of a new stream. */
    default Sealer sealerOf(Header header) {
      return Sealer.PLAIN;
    }
  }

  private static final int MOST_NEIGHBOURS = 8192;

  /** For each stream that it holds, how many more it remembers only the position of. */
  private static final int BOOKMARKS = 4;

  final Context context;
  final Owner owner;
  final boolean networked;
  final Memory<Generation.Offer> memory;
  final Trials trials;
  final Memory.Groups strangers = new Memory.Groups();

  /** Where each forgotten stream had got to. */
  final Map<Header, Long> bookmarks;

  /** The memory of decoded generations that wait, for earlier ones or for their reader. */
  long waitingBytes;

  private final Map<Object, Neighbour> neighbours = new Recent<>(MOST_NEIGHBOURS);
  private final Map<Header, Inbound> streams = new HashMap<>();

  // The proven streams, each set in the order of their latest generations. Those that have had only
  // one are forgotten first, since a flood of such streams is the cheapest.
  private final Set<Inbound> newcomers = new LinkedHashSet<>();
  private final Set<Inbound> regulars = new LinkedHashSet<>();

  /**
   * A receiver that knows no stream yet.
   *
   * @param networked whether anyone may send. Each neighbour's work then has a budget, and only a
   *     decoded generation begins a stream
   */
  public Receiver(Context context, boolean networked, Owner owner) {
    this.context = context;
    this.owner = owner;
    this.memory = new Memory<>(context.settings);
    this.trials = new Trials(context, networked);
    this.networked = networked;
    this.bookmarks = new Recent<>(BOOKMARKS * context.settings.maxPeers);
  }

  /** How many candidates it holds. */
  public int held() {
    return memory.size();
  }

  /** Takes a whole packet with this header. */
  public void accept(Header header, ByteBuffer packet, Object from) {
    Neighbour neighbour = neighbours.get(from);
    if (neighbour == null) {
      neighbour = new Neighbour(from, context.now());
      neighbours.put(from, neighbour);
    }
    neighbour.alone.earn(packet.remaining());
    neighbour.together.earn(packet.remaining());
    Header key = header.streamKey();
    Inbound stream = streams.get(key);
    if (stream == null) {
      stream = new Inbound(this, header);
      streams.put(key, stream);
    }
    stream.accept(header, packet, neighbour);
    for (Generation.Offer offer; (offer = memory.overflow()) != null; ) {
      offer.generation().stream.evict(offer);
    }
    int most = context.settings.maxPeers;
    while (newcomers.size() + regulars.size() > most) {
      boolean fewNewcomers = newcomers.size() <= Math.max(1, most / 8);
      forget((fewNewcomers ? regulars : newcomers).iterator().next());
    }
  }

  /** How many more bytes of decoded generations may wait. */
  long room() {
    return context.settings.maxBytes / 2 - waitingBytes;
  }

  /** Whether a stream with no bookmark may have been here before. */
  boolean mayHaveLostBookmarks() {
    return bookmarks.size() == BOOKMARKS * context.settings.maxPeers;
  }

  void progressed(Inbound stream) {
    (newcomers.remove(stream) || regulars.remove(stream) ? regulars : newcomers).add(stream);
  }

  /** Settles what a stream has begun, and forgets it. */
  public void forget(Inbound stream) {
    stream.finish();
    remove(stream);
    if (newcomers.remove(stream) || regulars.remove(stream)) {
      bookmarks.put(stream.key, stream.hasEnded() ? Long.MAX_VALUE : stream.next());
      stream.reader().forgotten();
    }
  }

  void remove(Inbound stream) {
    streams.remove(stream.key, stream);
  }

  /** At the end of input. */
  public void finish() {
    List.copyOf(streams.values()).forEach(this::forget);
  }
}
