package org.gabidulin.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/**
 * Runs an experiment. Trials come in blocks, and a block's generator depends only on the seed, the
 * damage and the block's number. So no count depends on who runs which block.
 */
public final class Simulation {
  private final Experiment experiment;
  private final Plan plan;
  private final List<String> schemes;
  private final int rows;
  private final long tasks;

  /**
   * Prepares a simulation.
   *
   * @throws IllegalArgumentException if the plan has more damage than there can be
   */
  public Simulation(Experiment experiment, Plan plan) {
    if (plan.last() > experiment.mostDamage()) {
      throw new IllegalArgumentException(
          "--%s must lie in 0..%s here, but reaches %s"
              .formatted(experiment.subject().damage(), experiment.mostDamage(), plan.last()));
    }
    this.experiment = experiment;
    this.plan = plan;
    this.schemes = experiment.subject().schemes();
    this.rows = (plan.last() - plan.first() + 1) * schemes.size();
    this.tasks = rows * plan.ownBlocks(experiment.blockSize());
  }

  /** Returns the number of trials that {@link #run} will report as progress. */
  public long work() {
    return rows * plan.ownTrials(experiment.blockSize());
  }

  /**
   * Runs the shard on up to so many threads, each of which tells of the trials that it has done.
   */
  public Report run(int threads, LongConsumer progress) throws InterruptedException {
    var next = new AtomicLong();
    int workers = (int) Math.max(1, Math.min(threads, tasks));
    Callable<Counts[]> worker = () -> runBlocks(next, progress);
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    try {
      var parts = new ArrayList<Counts[]>();
      for (Future<Counts[]> part : pool.invokeAll(Collections.nCopies(workers, worker))) {
        parts.add(part.get());
      }
      return report(parts);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      next.set(tasks);
      pool.shutdown();
    }
  }

  /** The rows take turns, so that progress is even. */
  private Counts[] runBlocks(AtomicLong next, LongConsumer progress) {
    var counts = new Counts[rows];
    Arrays.fill(counts, Counts.NONE);
    int size = experiment.blockSize();
    try (Experiment.Trials trials = experiment.open()) {
      for (long task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
        int row = (int) (task % rows);
        long block = task / rows * plan.shards() + plan.shard();
        int count = (int) Math.min(size, plan.trials() - block * size);
        SplittableRandom random = generator(damage(row), block);
        counts[row] = counts[row].plus(trials.run(scheme(row), damage(row), count, random));
        progress.accept(count);
      }
    } finally {
      // A thread that fails stops the others.
      next.set(tasks);
    }
    return counts;
  }

  /** Each first output hashes what came before; splitting then gives a stride of its own. */
  private SplittableRandom generator(int damage, long block) {
    long ofSeed = new SplittableRandom(plan.seed()).nextLong();
    long ofDamage = new SplittableRandom(ofSeed + damage).nextLong();
    return new SplittableRandom(ofDamage + block).split();
  }

  private Report report(List<Counts[]> parts) {
    var result = new ArrayList<Report.Row>();
    for (int row = 0; row < rows; row++) {
      Counts sum = Counts.NONE;
      for (Counts[] part : parts) {
        sum = sum.plus(part[row]);
      }
      result.add(
          new Report.Row(
              scheme(row),
              damage(row),
              sum,
              experiment.chances(damage(row)),
              experiment.failure(damage(row))));
    }
    return new Report(
        experiment.subject(), experiment.description(), experiment.sampler(), plan, result);
  }

  private String scheme(int row) {
    return schemes.get(row % schemes.size());
  }

  private int damage(int row) {
    return plan.first() + row / schemes.size();
  }
}
