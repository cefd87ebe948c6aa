package org.gabidulin.sim;

/**
 * The trials of a simulation, and the share of them that one process runs.
 *
 * @param seed what all random numbers come from
 * @param trials the trials for each amount of damage, in all shards together
 * @param first the least damage
 * @param last the most damage
 * @param shard which share, from 0; the number of shards stands for 0
 * @param shards how many shares there are
 */
public record Plan(long seed, long trials, int first, int last, int shard, int shards) {
  /** The most trials for one amount of damage: below 2^53, which every JSON reader holds. */
  public static final long MAX_TRIALS = 1_000_000_000_000_000L;

  /** Checks the ranges. */
  public Plan {
    if (trials < 1 || trials > MAX_TRIALS) {
      throw new IllegalArgumentException(
          "the number of trials must be from 1 to 10^15, but is " + trials);
    }
    if (first < 0 || first > last) {
      throw new IllegalArgumentException("the range %s..%s is empty".formatted(first, last));
    }
    if (shards < 1 || shard < 0 || shard > shards) {
      throw new IllegalArgumentException(
          "a shard I/N needs N above 0 and I from 0 to N, but is %s/%s".formatted(shard, shards));
    }
    shard %= shards;
  }

  /** Returns this plan with no damage above a bound, as far as it can: its least damage stays. */
  public Plan upTo(int most) {
    return new Plan(seed, trials, first, Math.max(first, Math.min(last, most)), shard, shards);
  }

  /** Returns the plan of all the shards together. */
  Plan whole() {
    return new Plan(seed, trials, first, last, 0, 1);
  }

  /** Returns how many of the blocks are this shard's: every {@code shards}-th one. */
  long ownBlocks(int blockSize) {
    long blocks = (trials + blockSize - 1) / blockSize;
    return (blocks - shard + shards - 1) / shards;
  }

  /** Returns how many trials this shard runs for each amount of damage. */
  long ownTrials(int blockSize) {
    boolean ownsLast = (trials - 1) / blockSize % shards == shard;
    return ownBlocks(blockSize) * blockSize - (ownsLast ? Math.floorMod(-trials, blockSize) : 0);
  }
}
