package org.gabidulin.sim;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** A code and a channel, whose amount of damage is left open. */
public interface Experiment {
  /** Runs trials, on one thread. */
  interface Trials extends AutoCloseable {
    /** Runs up to a block of trials. The counts depend on the arguments alone. */
    Counts run(String scheme, int damage, int count, SplittableRandom random);

    @Override
    default void close() {}
  }

  /** Returns what is sent. */
  Subject subject();

  /** Returns a line that tells this experiment from every one that could count otherwise. */
  String description();

  /** Returns the most damage that there can be. */
  int mostDamage();

  /** Returns how many trials share a generator. This never depends on the machine or the engine. */
  int blockSize();

  /** Returns the means to run trials. */
  Trials open();

  /** Returns each fate's exact chance, or nothing if no formula is known. */
  Map<Fate, Double> chances(int damage);

  /** Returns the chance of not decoding, if a formula gives that and not each fate's. */
  default OptionalDouble failure(int damage) {
    return OptionalDouble.empty();
  }

  /**
   * Returns the version of the way in which it draws its trials. That rises whenever a seed would
   * give other counts, since such shards must not be merged.
   */
  default int sampler() {
    return 1;
  }
}
