package org.gabidulin.cli.handlers;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Says when reading is about to wait for more. */
public final class WatchedInput extends FilterInputStream {
  /** A busy writer to a pipe is back within this time, and its words should join the batch. */
  private static final long GRACE_NANOS = 50_000;

  private final Runnable beforeWaiting;

  /** Runs {@code beforeWaiting} whenever the input has nothing ready. */
  public WatchedInput(InputStream in, Runnable beforeWaiting) {
    super(in);
    this.beforeWaiting = beforeWaiting;
  }

  /** Returns whether a stream has nothing to give, even after a moment. */
  static boolean isIdle(InputStream in) throws IOException {
    // A sleep would last its whole time for every pipeful, and cap the speed of a pipe.
    for (long start = System.nanoTime(); in.available() == 0; Thread.onSpinWait()) {
      if (System.nanoTime() - start > GRACE_NANOS) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (isIdle(in)) {
      beforeWaiting.run();
    }
    return in.read(into, offset, length);
  }
}
