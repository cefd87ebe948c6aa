package org.gabidulin.codes.packet.internal.message;

import java.util.function.BooleanSupplier;
import org.gabidulin.codes.packet.internal.common.Timers;

/**
 * Tells an overloaded stream from one that is only catching up. As in CoDel, what counts is how
 * long messages wait, and whether that wait stands.
 */
final class Overload {
  /** The wait that an overloaded stream is held to. */
  private static final long TARGET = 70 * Timers.MILLISECOND;

  private static final long INTERVAL = 100 * Timers.MILLISECOND;

  /** No stream is allowed a longer wait. */
  private static final long LONGEST = 2 * Timers.SECOND;

  /** The intervals in a row for which a long wait must fail to shrink. */
  private static final int STANDING = 3;

  /** An overload is over when nothing has had to be dropped for this long. */
  private static final long RELIEF = 3 * Timers.SECOND;

  private long checkedAt;
  private long waitThen;
  private long packedThen;
  private int standing;
  private long overloadedUntil;

  /** The bytes that leave the queue in a nanosecond, of late. */
  private double drain;

  /**
   * Whether a new message should be dropped.
   *
   * @param hopeful whether the stream is about to get more of the path than it has now
   */
  boolean refuses(Packer packer, long maxDelay, long now, BooleanSupplier hopeful) {
    long wait = packer.waited(now) - maxDelay;
    if (now - checkedAt >= INTERVAL) {
      drain += ((double) (packer.packedBytes - packedThen) / (now - checkedAt) - drain) / 2;
      standing = wait > TARGET && wait >= waitThen && !hopeful.getAsBoolean() ? standing + 1 : 0;
      checkedAt = now;
      waitThen = wait;
      packedThen = packer.packedBytes;
    }
    boolean overloaded = standing >= STANDING || now < overloadedUntil;
    boolean refused = overloaded && packer.queuedBytes() > drain * (TARGET + maxDelay);
    overloadedUntil = refused ? now + RELIEF : overloadedUntil;
    return refused || wait > LONGEST;
  }
}
