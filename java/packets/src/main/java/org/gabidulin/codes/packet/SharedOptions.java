package org.gabidulin.codes.packet;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.rows.RowEngine;
import org.gabidulin.codes.packet.internal.rows.RowEngines;
import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * The options that {@link PacketOptions} and {@code LinkOptions} share, with the same defaults.
 * Options are immutable: each {@code with} method returns a changed copy, or throws {@link
 * IllegalArgumentException} for a value out of range. Whatever is given options reads those that
 * concern it.
 *
 * @param <T> the class of the options
 */
@SuppressWarnings("exports") // only this module makes options
public abstract class SharedOptions<T extends SharedOptions<T>> {
  /** The values, which never change. */
  protected final Settings settings;

  /** Options with these values. */
  protected SharedOptions(Settings settings) {
    this.settings = settings;
  }

  /** A changed copy. */
  protected abstract T with(Consumer<Settings> change);

  /** The sizes of a format, for the settings. */
  protected static Shape shapeOf(PacketFormat format) {
    return format.shape();
  }

  /** The names of the engines that work on this machine, the fastest first. */
  public static List<String> engines() {
    return RowEngines.usable().stream().map(RowEngine::name).toList();
  }

  /**
   * A receiver delivers only what k + margin dimensions agree on, and so is never wrong unless more
   * than {@code margin} packets of a generation are forged. Each unit of margin tolerates one lost
   * dimension fewer, and nothing is delivered if it exceeds n − k. The default is 0. With a key it
   * plays no part.
   */
  public T withMargin(int margin) {
    Settings.checked("the margin", margin, 0, 63);
    return with(v -> v.margin = margin);
  }

  /**
   * Whether a receiver delivers before a generation closes: once k + max(margin, ⌈(n − k) / 2⌉)
   * dimensions agree, or with k + margin once the {@linkplain #withGrace grace} has brought no more
   * or a later generation has decoded. It does by default. Otherwise it waits for all n.
   */
  public T withEarlyDelivery(boolean early) {
    return with(v -> v.early = early);
  }

  /**
   * Whether a receiver with a margin of 0 searches further when a generation closes undecoded: lane
   * by lane, and without suspect packets, within a budget of work. It delivers if exactly one
   * result has a right check. That repairs more accidents, but without a key it proves nothing
   * against a forger, and is off by default.
   */
  public T withSalvage(boolean salvage) {
    return with(v -> v.salvage = salvage);
  }

  /** The combinations that a relay or a sender adds to each generation. The default is 0. */
  public T withExtra(int extra) {
    return with(v -> v.extra = Settings.checkedExtra(extra));
  }

  /**
   * How long a generation waits for its next packet, before it is decoded from those that it has or
   * repair is asked for. Make it a little more than the link's jitter. The default is 6 ms.
   */
  public T withGrace(Duration grace) {
    return with(v -> v.grace = Settings.nanos("the grace", grace));
  }

  /** How long after its latest packet an undecoded generation closes. The default is 500 ms. */
  public T withTimeout(Duration timeout) {
    return with(v -> v.timeout = Settings.nanos("the timeout", timeout));
  }

  /**
   * Drops each packet that a sender with this largest format could not have written. That keeps a
   * stranger from choosing the sizes, and with them the work that a generation costs. By default
   * any format is taken.
   */
  public T withOnlyFormat(PacketFormat largest) {
    return with(
        v -> {
          v.largest = largest.shape();
          v.onlyFormat = true;
        });
  }

  /** One of {@link #engines}, for the bulk arithmetic. The default is the first. */
  public T withEngine(String name) {
    int index = engines().indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "no packet engine " + name + " works here; there are " + String.join(", ", engines()));
    }
    return with(v -> v.engine = RowEngines.usable().get(index));
  }

  /**
   * The fastest path of an engine, for the bulk arithmetic. Packets have {@link Engine#AUTO}, which
   * is the default, {@link Engine#GFNI} and {@link Engine#JAVA}.
   */
  public T withEngine(Engine engine) {
    return with(v -> v.engine = RowEngines.fastest(engine, null));
  }

  /** As {@link #withEngine(Engine)}, with no instructions beyond a set. */
  public T withEngine(Engine engine, InstructionSet widest) {
    return with(v -> v.engine = RowEngines.fastest(engine, widest));
  }

  /**
   * Makes the ids, the combinations and the tokens repeatable, and so guessable: it is for tests.
   * Two live streams must not share a seed, or a receiver takes them for one.
   */
  public T withSeed(long seed) {
    return with(v -> v.seed = seed);
  }

  /** Which of {@link #engines} has been chosen. */
  public String engineName() {
    return settings.engine.name();
  }

  /** See {@link #withExtra}. */
  public int extra() {
    return settings.extra;
  }

  /** See {@link #withTimeout}. */
  public Duration timeout() {
    return Duration.ofNanos(settings.timeout);
  }

  /** The largest generation that an endpoint sends, or the only format that is taken. */
  public PacketFormat format() {
    return PacketFormat.of(settings.largest);
  }
}
