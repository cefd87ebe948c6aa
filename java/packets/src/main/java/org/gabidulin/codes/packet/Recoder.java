package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.generation.Mixer;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;

/**
 * A relay that does not decode. It emits one random combination for each packet that tells it
 * something new, and its {@linkplain PacketOptions#withExtra extras} once a generation has n
 * dimensions. A well-filled generation that stalls short of n gets its extras after half the
 * {@linkplain PacketOptions#withGrace grace}.
 */
public final class Recoder {
  private final Context context;
  private final Mixer mixer;
  private final HeaderReader headers = new HeaderReader();
  private long dropped;

  /**
   * A relay that holds nothing yet.
   *
   * @param sink gets each packet to forward, in a buffer that it may keep unless that is
   *     {@linkplain PacketOptions#withLentBuffers lent}; it must not call back
   */
  public Recoder(PacketOptions options, Consumer<ByteBuffer> sink) {
    this.context = new Context(options.settings);
    this.mixer = new Mixer(context, (header, packet) -> sink.accept(packet));
  }

  /**
   * Takes the buffer's remaining bytes as a packet, without moving its position.
   *
   * @return whether it told something new; if not, it is dropped and counted
   */
  public boolean accept(ByteBuffer packet) {
    context.tick();
    Header header = context.settings.admit(headers, packet);
    boolean taken = header != null && mixer.accept(header, packet);
    dropped += taken ? 0 : 1;
    return taken;
  }

  /** Changes {@linkplain PacketOptions#withExtra the extras}. Any thread may call it. */
  public void setExtra(int extra) {
    context.extra = Settings.checkedExtra(extra);
  }

  /**
   * Puts one more random combination of a generation into the buffer.
   *
   * @return false, with nothing written, if the generation is not held
   * @throws IllegalArgumentException if there is no room for a packet
   */
  public boolean recode(PacketHeader header, ByteBuffer out) {
    return mixer.recode(header.wire(), out);
  }

  /**
   * Emits the extras that are due, and forgets what has timed out. Call it many times a timeout.
   */
  public void expire() {
    context.tick();
    context.ring();
  }

  /** At the end of input: emits the extras that are owed, and forgets everything. */
  public void finish() {
    mixer.finish();
  }

  /** How many generations it holds. */
  public int openGenerations() {
    return mixer.held();
  }

  /** How many packets were malformed, told nothing new, or found no room. */
  public long packetsDropped() {
    return dropped;
  }
}
