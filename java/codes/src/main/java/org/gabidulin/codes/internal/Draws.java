package org.gabidulin.codes.internal;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/**
 * Rejection sampling that ends with any generator. A weak one, such as {@link java.util.Random} in
 * its low bits, may never give independent vectors. After a run of rejections it therefore only
 * seeds a sound generator, which takes over.
 */
public final class Draws {
  /** A sound generator passes at least one draw in 13, so it seldom fails this often. */
  private static final int PATIENCE = 128;

  private RandomGenerator random;

  /** Draws from a caller's generator. */
  public Draws(RandomGenerator random) {
    this.random = random;
  }

  /** Returns the generator to go on with, after so many rejections in a row. */
  public static RandomGenerator sound(RandomGenerator random, int rejected) {
    // Stored simulations depend on what a SplittableRandom gives, so it is never replaced.
    return rejected == PATIENCE && !(random instanceof SplittableRandom)
        ? new SplittableRandom(random.nextLong())
        : random;
  }

  /** Returns the first draw that is accepted. */
  public <T> T until(Function<RandomGenerator, T> draw, Predicate<T> accept) {
    for (int rejected = 0; ; rejected++) {
      random = sound(random, rejected);
      T drawn = draw.apply(random);
      if (accept.test(drawn)) {
        return drawn;
      }
    }
  }
}
