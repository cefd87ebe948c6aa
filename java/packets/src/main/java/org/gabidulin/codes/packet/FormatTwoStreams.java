package org.gabidulin.codes.packet;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.internal.admission.Generation;
import org.gabidulin.codes.packet.internal.intake.Decoded;
import org.gabidulin.codes.packet.internal.intake.Inbound;
import org.gabidulin.codes.packet.internal.intake.Intake;
import org.gabidulin.codes.packet.internal.intake.Tally;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.wire.Header;

/**
 * The streams of format 2 at a {@link PacketDecoder}, which the network engine's intake decodes.
 */
final class FormatTwoStreams implements Intake.Listener {
  private static final InetSocketAddress ANYONE = InetSocketAddress.createUnresolved("anyone", 0);

  private final PacketOptions options;
  private final Consumer<Outcome> listener;
  private final Timers timers = new Timers();
  private final Intake intake;
  private final long origin;

  /** They wait until the intake has returned, since the listener may throw. */
  private final Queue<Outcome> outcomes = new ArrayDeque<>();

  FormatTwoStreams(PacketOptions options, Generation.Rules shared, Consumer<Outcome> listener) {
    this.options = options;
    this.listener = listener;
    this.origin = options.now();
    this.intake =
        new Intake(
            options.newIntakeRules(),
            shared.workspace(),
            shared.sealer(),
            timers,
            options.newRandom(),
            this);
  }

  void accept(Header header, ByteBuffer packet) {
    intake.accept(header, packet, header.stream(), ANYONE, options.now() - origin);
    passOn();
  }

  void expire() {
    timers.ring(options.now() - origin);
    passOn();
  }

  void finish() {
    intake.finish(options.now() - origin);
    passOn();
  }

  int openGenerations() {
    return intake.held();
  }

  Repairs plus(Repairs others) {
    Tally total = intake.total();
    return new Repairs(
        others.dimensionsLost() + total.get(Tally.Count.DIMENSIONS_LOST),
        others.dimensionsForged() + total.get(Tally.Count.DIMENSIONS_FORGED),
        others.packetsDropped() + total.get(Tally.Count.BAD) - total.get(Tally.Count.MISFITS));
  }

  @Override
  public void delivered(Inbound stream, Decoded generation) {
    ByteBuffer data =
        ByteBuffer.wrap(Arrays.copyOf(generation.message(), generation.trailer().length()));
    Repairs repairs = new Repairs(generation.lost(), generation.forged(), 0);
    PacketHeader header = PacketHeader.of(generation.header());
    outcomes.add(new Outcome.Delivered(header, data, generation.trailer().last(), repairs));
  }

  @Override
  public void lost(Inbound stream, long first, long count) {
    outcomes.add(new Outcome.Lost(PacketHeader.of(stream.latest().at(first)), count));
  }

  private void passOn() {
    for (Outcome next; (next = outcomes.poll()) != null; ) {
      listener.accept(next);
    }
  }
}
