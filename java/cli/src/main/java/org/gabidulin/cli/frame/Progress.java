package org.gabidulin.cli.frame;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error. It shows only on a terminal, once the work has taken a second,
 * and is wiped when closed. Threads may share it.
 */
public final class Progress implements AutoCloseable {
  /** The total of work whose size is not known. */
  public static final long UNKNOWN = -1;

  private static final long DELAY_NANOS = 1_000_000_000;
  private static final int WIDTH = 79;

  private final Session session;
  private final String task;
  private final long total;
  private final boolean bytes;
  private final long begun = System.nanoTime();
  private long done;
  private boolean closed;
  private @Nullable ProgressBar bar;

  Progress(Session session, String task, long total, boolean bytes) {
    this.session = session;
    this.task = task;
    this.total = total;
    this.bytes = bytes;
  }

  /** Returns a bar that never shows: for a stage of a pipeline, whose first stage has the bar. */
  public static Progress hidden(Session session) {
    var progress = new Progress(session, "", UNKNOWN, false);
    progress.close();
    return progress;
  }

  /** Runs work whose length nobody knows. On a terminal, a bar counts the seconds that it takes. */
  public static <T> T during(Session session, String task, Supplier<T> work) {
    if (!session.terminal()) {
      return work.get();
    }
    try (Progress progress = session.progress(task, UNKNOWN)) {
      progress.tick();
      return work.get();
    }
  }

  private synchronized void tick() {
    if (!closed) {
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run)
          .execute(
              () -> {
                advance(1);
                tick();
              });
    }
  }

  /** Counts more work as done. */
  public synchronized void advance(long amount) {
    done += amount;
    if (bar == null && session.terminal() && !closed && System.nanoTime() - begun > DELAY_NANOS) {
      bar = begin();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  /** Returns an input whose blocks count as done when they are read. */
  public InputStream metered(InputStream input) {
    return new FilterInputStream(input) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        advance(Math.max(count, 0));
        return count;
      }
    };
  }

  /** Returns an output whose blocks count as done when they are written. */
  public OutputStream metered(OutputStream output) {
    return new FilterOutputStream(output) {
      @Override
      public void write(byte[] from, int offset, int length) throws IOException {
        out.write(from, offset, length);
        advance(length);
      }
    };
  }

  private ProgressBar begin() {
    var builder =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .startsFrom(done, Duration.ofNanos(System.nanoTime() - begun))
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH));
    return (bytes ? builder.setUnit(" MiB", 1 << 20) : builder).build();
  }

  /** Leaves the cursor at the line's start, so that other output overwrites the bar. */
  private void show(String line) {
    session.err().print(line + "\r");
    session.err().flush();
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (bar != null) {
      bar.close();
      bar = null;
      show(" ".repeat(WIDTH));
    }
  }
}
