package org.gabidulin.codes.packet;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.gabidulin.codes.packet.internal.common.Settings;

/** The options of an encoder, a recoder or a decoder. */
public final class PacketOptions extends SharedOptions<PacketOptions> {
  private PacketOptions(Settings settings) {
    super(settings);
  }

  /** The options that each {@code with} method names as the default. */
  public static PacketOptions defaults() {
    return new PacketOptions(new Settings());
  }

  @Override
  @SuppressWarnings("exports") // only this module calls it
  protected PacketOptions with(Consumer<Settings> change) {
    return new PacketOptions(settings.with(change));
  }

  /**
   * The most generations that stay open, and the most bytes that they hold. Half as many bytes
   * again are for decoded generations that wait for earlier ones. The defaults are 32,768 and 64
   * MiB.
   */
  public PacketOptions withLimits(int generations, long bytes) {
    Settings.checked("the limit on open generations", generations, 8, 1 << 20);
    Settings.checked("the limit on bytes", bytes, 1 << 16, Long.MAX_VALUE);
    return with(
        v -> {
          v.maxGenerations = generations;
          v.maxBytes = bytes;
        });
  }

  /**
   * Whether a {@link PacketDecoder} or a {@link Recoder} only lends the buffers that it hands out.
   * A lent buffer is valid until the listener or the sink returns, and is then used again, which
   * spares the garbage collector. By default each buffer is new, and may be kept.
   */
  public PacketOptions withLentBuffers(boolean lending) {
    return with(v -> v.lending = lending);
  }

  /** The source of time, in nanoseconds. The default is {@link System#nanoTime}. */
  public PacketOptions withClock(LongSupplier clock) {
    return with(v -> v.clock = clock);
  }
}
