package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.packet.internal.admission.Generation;
import org.gabidulin.codes.packet.internal.admission.Roster;
import org.gabidulin.codes.packet.internal.algebra.Salvage;
import org.gabidulin.codes.packet.internal.intake.Rules;
import org.gabidulin.codes.packet.internal.rows.RowEngine;
import org.gabidulin.codes.packet.internal.rows.RowEngines;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The settings of an encoder, a recoder or a decoder, each of which reads those that concern it.
 * Options are immutable: each {@code with} method returns a changed copy, or throws {@link
 * IllegalArgumentException} for a value out of range.
 */
public final class PacketOptions {
  private static final Duration GRACE = Duration.ofMillis(5);
  private static final Duration LONGEST_TIMEOUT = Duration.ofDays(365);

  /** The values, which never change once they are inside a PacketOptions. */
  private static final class Values implements Cloneable {
    int margin;
    boolean early = true;
    boolean salvage;
    boolean lending;
    int extra;
    Duration timeout = Duration.ofMillis(500);
    int maxGenerations = 1024;
    long maxBytes = 64 << 20;
    LongSupplier clock = System::nanoTime;
    RowEngine engine = RowEngines.usable().get(0);
    @Nullable Long seed;
    @Nullable Shape onlyShape;

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Values values;

  private PacketOptions(Values values) {
    this.values = values;
  }

  /** The options that each {@code with} method names as the default. */
  public static PacketOptions defaults() {
    return new PacketOptions(new Values());
  }

  /** The names of the engines that work on this machine, the fastest first. */
  public static List<String> engines() {
    return RowEngines.usable().stream().map(RowEngine::name).toList();
  }

  private PacketOptions with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new PacketOptions(copy);
  }

  private static void checkRange(String what, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " must be from " + least + " to " + most + ", not " + value);
    }
  }

  /**
   * A decoder delivers only what k + margin dimensions agree on, and so is never wrong unless more
   * than {@code margin} packets of a generation are forged. Each unit of margin tolerates one lost
   * dimension fewer, and nothing is delivered if it exceeds n − k. The default is 0.
   */
  public PacketOptions withMargin(int margin) {
    checkRange("the margin", margin, 0, 63);
    return with(v -> v.margin = margin);
  }

  /**
   * Whether a decoder delivers before a generation closes, once k + max(margin, ⌈(n − k) / 2⌉)
   * dimensions agree, or with k + margin once 5 ms have brought no more or a later generation has
   * decoded. It does by default.
   */
  public PacketOptions withEarlyDelivery(boolean early) {
    return with(v -> v.early = early);
  }

  /**
   * Whether a decoder with a margin of 0 searches further when a generation closes undecoded: lane
   * by lane, and without suspect packets, within a budget of work. It delivers if exactly one
   * result has a right checksum. That repairs more accidents, but proves nothing against a forger,
   * and is off by default.
   */
  public PacketOptions withSalvage(boolean salvage) {
    return with(v -> v.salvage = salvage);
  }

  /** The combinations that a relay or a sender adds to each generation. The default is 0. */
  public PacketOptions withExtra(int extra) {
    checkRange("the number of extra packets", extra, 0, 1024);
    return with(v -> v.extra = extra);
  }

  /** How long after its latest packet a generation closes. The default is 500 ms. */
  public PacketOptions withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero() || timeout.compareTo(LONGEST_TIMEOUT) > 0) {
      throw new IllegalArgumentException("the timeout must be above zero, and at most a year");
    }
    return with(v -> v.timeout = timeout);
  }

  /**
   * The most generations that stay open, and the most bytes of packets that they hold. Well-filled
   * generations get half of each. The defaults are 1,024 and 64 MiB.
   */
  public PacketOptions withLimits(int generations, long bytes) {
    checkRange("the limit on open generations", generations, 8, 1 << 20);
    checkRange("the limit on bytes", bytes, 1 << 16, Long.MAX_VALUE);
    return with(
        v -> {
          v.maxGenerations = generations;
          v.maxBytes = bytes;
        });
  }

  /**
   * A decoder or a relay drops the packets of every other format, and all of version 2. That keeps
   * a stranger from choosing the sizes, and with them the work that a generation costs. By default
   * any format is taken.
   */
  public PacketOptions withOnlyFormat(PacketFormat format) {
    return with(v -> v.onlyShape = format.shape());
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

  /** One of {@link #engines}, for the bulk arithmetic. The default is the first. */
  public PacketOptions withEngine(String name) {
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
  public PacketOptions withEngine(Engine engine) {
    return with(v -> v.engine = RowEngines.fastest(engine, null));
  }

  /** As {@link #withEngine(Engine)}, with no instructions beyond a set. */
  public PacketOptions withEngine(Engine engine, InstructionSet widest) {
    return with(v -> v.engine = RowEngines.fastest(engine, widest));
  }

  /**
   * Makes the combinations and the stream's id repeatable, for tests. Two live streams must not
   * share a seed, or a receiver takes them for one. By default the system gives a seed.
   */
  public PacketOptions withSeed(long seed) {
    return with(v -> v.seed = seed);
  }

  /** Which of {@link #engines} has been chosen. */
  public String engineName() {
    return values.engine.name();
  }

  /** See {@link #withExtra}. */
  public int extra() {
    return values.extra;
  }

  /** See {@link #withTimeout}. */
  public Duration timeout() {
    return values.timeout;
  }

  /** The header of a packet that is whole, and of a format that is taken. */
  Optional<Header> admit(HeaderReader headers, ByteBuffer packet) {
    Optional<Header> header = headers.ofPacket(packet);
    Shape only = values.onlyShape;
    return only == null ? header : header.filter(read -> read.version() == 1 && read.fits(only));
  }

  boolean lendsBuffers() {
    return values.lending;
  }

  Generation.Rules newRules() {
    Workspace workspace = newWorkspace();
    Salvage salvage = values.salvage ? new Salvage(workspace) : null;
    return new Generation.Rules(workspace, values.margin, values.early, salvage, new Sealer(null));
  }

  /** For format 2, at a decoder that can ask for nothing and knows no source. */
  Rules newIntakeRules() {
    long timeout = values.timeout.toNanos();
    var times =
        new Rules.Times(grace(), timeout, timeout, timeout, PacketDecoder.DORMANT * timeout);
    var limits = new Rules.Limits(values.maxGenerations, values.maxGenerations, values.maxBytes);
    return new Rules(values.margin, values.early, true, false, times, limits);
  }

  /** How long after its latest packet a generation is decoded from those that it has. */
  long grace() {
    long timeout = values.timeout.toNanos();
    return values.early ? Math.min(timeout, GRACE.toNanos()) : timeout;
  }

  <E extends Roster.Entry> Roster<E> newRoster() {
    return new Roster<>(values.maxGenerations, values.maxBytes, values.clock);
  }

  int maxGenerations() {
    return values.maxGenerations;
  }

  long now() {
    return values.clock.getAsLong();
  }

  Workspace newWorkspace() {
    return new Workspace(values.engine);
  }

  RandomGenerator newRandom() {
    return new SplittableRandom(values.seed != null ? values.seed : new SecureRandom().nextLong());
  }
}
