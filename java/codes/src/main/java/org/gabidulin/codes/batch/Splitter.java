package org.gabidulin.codes.batch;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Shares a batch out in pieces, which the caller and an executor's threads claim in turn. */
record Splitter(Executor executor, int threads) {
  /** The most words that any engine runs in lock step, so that only the last piece has a tail. */
  private static final int LANES = 512;

  /** Less than this is done before another thread has woken. */
  private static final int LEAST_PIECE_BYTES = 1 << 15;

  private static final int PIECES_PER_THREAD = 16;

  interface Work {
    void run(int first, int count);
  }

  /** Returns once every word is done, even if interrupted: other threads hold the buffers. */
  void run(int count, int wordBytes, Work work) {
    if (threads == 1) {
      work.run(0, count);
      return;
    }
    long least = Math.max(LEAST_PIECE_BYTES / wordBytes, count / threads / PIECES_PER_THREAD);
    int piece = (int) Math.max(1, (least + LANES - 1) / LANES) * LANES;
    if (count <= piece) {
      work.run(0, count);
      return;
    }
    var job = new Job(count, piece, work);
    try {
      for (int i = 1; i < Math.min(threads, job.pieces); i++) {
        executor.execute(job);
      }
    } catch (RejectedExecutionException e) {
      // The caller's thread does the refused share below.
    } finally {
      job.run();
      job.done.acquireUninterruptibly(job.pieces);
    }
    job.rethrow();
  }

  private static final class Job implements Runnable {
    private final int count;
    private final int piece;
    private final int pieces;
    private final Work work;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore done = new Semaphore(0);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Job(int count, int piece, Work work) {
      this.count = count;
      this.piece = piece;
      this.pieces = (count - 1) / piece + 1;
      this.work = work;
    }

    @Override
    public void run() {
      for (int i = next.getAndIncrement(); i < pieces; i = next.getAndIncrement()) {
        try {
          work.run(i * piece, Math.min(piece, count - i * piece));
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          done.release();
        }
      }
    }

    void rethrow() {
      Throwable thrown = failure.get();
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
    }
  }
}
