package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Tally;
import org.gabidulin.codes.packet.internal.generation.Decoded;
import org.gabidulin.codes.packet.internal.generation.Inbound;
import org.gabidulin.codes.packet.internal.generation.Reader;
import org.gabidulin.codes.packet.internal.generation.Receiver;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;

/**
 * Takes the packets of any streams with no key, in any order, and gives the outcome of each
 * stream's generations once each and in order. Its memory is {@linkplain PacketOptions#withLimits
 * bounded}. It is the receiver of an endpoint, with no way back to the sender.
 */
public final class PacketDecoder {
  private final Context context;
  private final Receiver receiver;
  private final HeaderReader headers = new HeaderReader();
  private final Consumer<Outcome> listener;

  /** They wait until the receiver has returned, since the listener may throw. */
  private final Deque<Outcome> outcomes = new ArrayDeque<>();

  /**
   * A decoder that knows no stream yet.
   *
   * @param listener gets each outcome, and may keep its data unless that is {@linkplain
   *     PacketOptions#withLentBuffers lent}; it must not call back
   */
  public PacketDecoder(PacketOptions options, Consumer<Outcome> listener) {
    Settings settings = options.settings.with(v -> v.gap = v.timeout);
    this.listener = listener;
    this.context = new Context(settings);
    this.receiver = new Receiver(context, false, (stream, neighbour) -> readerOf(stream));
  }

  private Reader readerOf(Inbound stream) {
    return new Reader() {
      @Override
      public void delivered(Decoded generation) {
        outcomes.add(Outcome.Delivered.of(generation, 0));
      }

      @Override
      public void lost(long first, long count) {
        PacketHeader header = PacketHeader.of(stream.latest().at(first));
        if (outcomes.peekLast() instanceof Outcome.Lost before
            && before.header().stream() == header.stream()
            && before.header().generation() + before.count() == first) {
          outcomes.removeLast();
          outcomes.add(new Outcome.Lost(before.header(), before.count() + count));
        } else {
          outcomes.add(new Outcome.Lost(header, count));
        }
      }
    };
  }

  /**
   * Takes the buffer's remaining bytes as a packet, without moving its position. A malformed packet
   * is dropped and counted. One whose generation is already decided is ignored.
   */
  public void accept(ByteBuffer packet) {
    Header header = context.settings.admit(headers, packet);
    if (header == null || header.has(Header.KEYED)) {
      context.total.add(Tally.Count.BAD, 1);
      return;
    }
    context.tick();
    receiver.accept(header, packet, this);
    passOn();
  }

  /**
   * Closes the generations that have timed out. Call it several times a timeout, or for low latency
   * every few milliseconds while any are open.
   */
  public void expire() {
    context.tick();
    context.ring();
    passOn();
  }

  /** At the end of input: closes every open generation. */
  public void finish() {
    context.tick();
    receiver.finish();
    passOn();
  }

  private void passOn() {
    for (Outcome next; (next = outcomes.poll()) != null; ) {
      listener.accept(next);
      if (context.settings.lending && next instanceof Outcome.Delivered delivered) {
        context.workspace.pool().give(delivered.data().array());
      }
    }
  }

  /** How many generations it holds that are not decoded. */
  public int openGenerations() {
    return receiver.held();
  }

  /** The sums over all streams so far. Packets that opened no real generation count as dropped. */
  public Repairs repairs() {
    Tally total = context.total;
    return new Repairs(
        total.get(Tally.Count.DIMENSIONS_LOST),
        total.get(Tally.Count.DIMENSIONS_FORGED),
        total.dropped());
  }
}
