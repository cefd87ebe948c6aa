package org.gabidulin.codes.packet.internal.common;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.internal.rows.RowEngine;
import org.gabidulin.codes.packet.internal.rows.RowEngines;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Every setting of the stack, with its default. The public options say what each means, and never
 * change the settings that they hold. Times are nanoseconds.
 */
public final class Settings implements Cloneable {
  /** The largest generation that is sent. */
  public Shape largest = new Shape(256, 0x11D, 32, 28, 1377);

  public boolean onlyFormat;

  /** The first is the one that opens conversations. */
  public List<byte[]> keys = List.of();

  public boolean oneWay;
  public boolean reliable;
  public boolean ordered = true;
  public boolean early = true;
  public boolean salvage;
  public boolean lending;
  public int extra;
  public int margin;
  public int interleave = 1;

  // These three are negative unless the user has chosen them.
  public int mtu = -1;
  public double bitsPerSecond = -1;
  public long maxDelay = -1;

  public long grace = 6 * Timers.MILLISECOND;
  public long gap = 20 * Timers.MILLISECOND;
  public long timeout = 500 * Timers.MILLISECOND;
  public long deadline = 10 * Timers.SECOND;
  public long idle = 60 * Timers.SECOND;
  public int maxPeers = 4096;
  public int maxGenerations = 1 << 15;
  public long maxBytes = 64 << 20;
  public int maxMessageSize = 16 << 20;
  public LongSupplier clock = System::nanoTime;
  public RowEngine engine = RowEngines.usable().get(0);
  public @Nullable Long seed;

  public Settings with(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The cap on all coded packets together, in bits a second. */
  public double rate() {
    return bitsPerSecond > 0 ? bitsPerSecond : oneWay ? 50e6 : Double.POSITIVE_INFINITY;
  }

  /** The header of a packet that is whole and of a format that is taken, or else null. */
  public @Nullable Header admit(HeaderReader headers, ByteBuffer packet) {
    Header header = headers.ofPacket(packet).orElse(null);
    return header == null || (onlyFormat && !header.fits(largest)) ? null : header;
  }

  /** For combinations, which show its output to anyone. */
  public RandomGenerator newRandom() {
    return new SplittableRandom(seed != null ? seed : new SecureRandom().nextLong());
  }

  public static int checkedExtra(int extra) {
    return (int) checked("the number of extra packets", extra, 0, 1024);
  }

  public static long checked(String what, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  public static long nanos(String what, Duration time) {
    if (time.isNegative() || time.isZero() || time.compareTo(Duration.ofDays(365)) > 0) {
      throw new IllegalArgumentException(what + " must be above zero, and at most a year");
    }
    return time.toNanos();
  }
}
