package org.gabidulin.codes.packet.internal.generation;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Recent;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * Recodes without decoding. It emits one random combination for each packet that tells it something
 * new, and its extras once a generation has n dimensions, or is well-filled and has stalled. Where
 * the next hop needs more packets than that, it makes them up.
 */
public final class Mixer {
  /**
   * In multiples of n: the packets of a generation that are passed on although they add nothing.
   */
  private static final int MOST_PASSED_ON = 16;

  /** Where the packets go. */
  public interface Outlet {
    /** Takes a packet to forward, in a buffer that is lent if the settings say so. */
    void send(Header header, ByteBuffer packet);

    /** How many packets of a generation the next hop needs, so that k of them arrive. */
    default int needed(Header header) {
      return 0;
    }
  }

  private final class Mixture extends Candidate {
    final byte[] headerBytes;
    final Timers.Alarm alarm = context.timers.alarm(() -> tend(this));
    long touched;
    boolean hadExtras;
    int passedOn;
    int emitted;

    Mixture(Header header) {
      super(header, context.workspace);
      headerBytes = header.toBytes();
    }

    boolean isOwedExtras() {
      return isWellFilled() && !hadExtras;
    }
  }

  private final Context context;
  private final Outlet outlet;
  private final Memory<Mixture> memory;
  private final Memory.Groups groups = new Memory.Groups();
  private final Map<Header, Mixture> held = new LinkedHashMap<>();

  /** By their plain headers. */
  private final Map<Header, Mixture> latest = new HashMap<>();

  /** The number of each stream's latest well-filled generation. */
  private final Map<Header, Long> fronts;

  private ByteBuffer lent = ByteBuffer.allocate(0);

  public Mixer(Context context, Outlet outlet) {
    this.context = context;
    this.outlet = outlet;
    this.memory = new Memory<>(context.settings);
    this.fronts = new Recent<>(context.settings.maxPeers);
  }

  /** Takes a whole packet with this header, and says whether it told something new. */
  public boolean accept(Header header, ByteBuffer packet) {
    Mixture mixture = held.get(header);
    mixture = mixture != null ? mixture : new Mixture(header);
    // A packet that adds nothing here may be an honest one after a polluter has filled the span, or
    // a repair that the receiver asked for.
    if (!mixture.add(packet)) {
      if (mayPassOn(mixture)) {
        ByteBuffer copy = bufferFor(header).put(packet.duplicate()).put(0, mixture.headerBytes);
        outlet.send(header, copy.flip());
      }
      return false;
    }
    if (mixture.span.dropDependent(context.workspace) > 0) {
      if (header.has(Header.RELIABLE) && mixture.span.size() > 0 && mayPassOn(mixture)) {
        emit(mixture, false);
      }
      return false;
    }
    enter(mixture);
    emit(mixture, true);
    Shape shape = header.shape();
    if (mixture.span.size() == shape.k()) {
      emitUpTo(mixture, outlet.needed(header) - (shape.n() - shape.k()));
    }
    if (mixture.span.size() == shape.n()) {
      emitExtras(mixture);
    }
    mixture.alarm.setBy(due(mixture));
    for (Mixture over; (over = memory.overflow()) != null; ) {
      retire(over);
    }
    return true;
  }

  private void enter(Mixture mixture) {
    Header stream = mixture.header.streamKey();
    long number = mixture.header.generation();
    boolean near = Math.abs(number - fronts.getOrDefault(stream, 0L)) < Memory.NEAR;
    if (mixture.span.size() == mixture.header.shape().wellFilled()) {
      fronts.put(stream, number);
    }
    if (mixture.span.size() == 1) {
      held.put(mixture.header, mixture);
      latest.put(mixture.header.plain(), mixture);
    }
    mixture.touched = context.now();
    memory.charge(mixture, groups.of(near, mixture.isWellFilled()));
  }

  /** The count ends any loop among relays. */
  private boolean mayPassOn(Mixture mixture) {
    boolean may = mixture.passedOn < MOST_PASSED_ON * mixture.header.shape().n();
    mixture.passedOn += may ? 1 : 0;
    return may;
  }

  /** Writes one more combination of the latest attempt at a generation, if any is held. */
  public boolean recode(Header plain, ByteBuffer out) {
    Mixture mixture = latest.get(plain);
    if (mixture != null) {
      write(mixture, false, out);
    }
    return mixture != null;
  }

  private long due(Mixture mixture) {
    long timeout = context.settings.timeout;
    long stall = Math.min(context.settings.grace / 2, timeout);
    return mixture.touched + (mixture.isOwedExtras() ? stall : timeout);
  }

  private void tend(Mixture mixture) {
    if (mixture.touched + context.settings.timeout <= context.now()) {
      retire(mixture);
      return;
    }
    if (due(mixture) <= context.now()) {
      emitExtras(mixture);
    }
    mixture.alarm.setBy(due(mixture));
  }

  /** Emits the extras that are owed, and forgets everything. */
  public void finish() {
    List.copyOf(held.values()).forEach(this::retire);
  }

  public int held() {
    return held.size();
  }

  private void retire(Mixture mixture) {
    if (mixture.isOwedExtras()) {
      emitExtras(mixture);
    }
    mixture.alarm.cancel();
    held.remove(mixture.header);
    latest.remove(mixture.header.plain(), mixture);
    memory.release(mixture);
  }

  private void emitExtras(Mixture mixture) {
    mixture.hadExtras = true;
    int needed = outlet.needed(mixture.header) * mixture.span.size() / mixture.header.shape().k();
    emitUpTo(
        mixture,
        Math.max(Math.min(needed, outlet.needed(mixture.header)), mixture.emitted) + context.extra);
  }

  private void emitUpTo(Mixture mixture, int packets) {
    while (mixture.emitted < packets) {
      emit(mixture, false);
    }
  }

  private void emit(Mixture mixture, boolean withNewest) {
    mixture.emitted++;
    ByteBuffer out = bufferFor(mixture.header);
    write(mixture, withNewest, out);
    outlet.send(mixture.header, out.flip());
  }

  private void write(Mixture mixture, boolean withNewest, ByteBuffer out) {
    mixture.span.writeCombination(
        mixture.headerBytes, context.workspace, context.random, withNewest, out);
  }

  private ByteBuffer bufferFor(Header header) {
    if (!context.settings.lending || lent.capacity() < header.shape().packetSize()) {
      lent = ByteBuffer.allocate(header.shape().packetSize());
    }
    return lent.clear();
  }
}
