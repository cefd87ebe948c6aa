package org.gabidulin.codes.packet.udp;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Writes a file on a thread of its own, so that a slow disk or pipe does not stop the network. */
final class Spool implements AutoCloseable {
  /** The pieces that may wait before the sender is told to. */
  private static final int MOST_WAITING = 64;

  private final OutputStream out;
  private final Runnable listener;
  private final AtomicInteger waiting = new AtomicInteger();
  private final ExecutorService writer = Sockets.daemon("gabidulin-spool");
  private volatile @Nullable IOException failure;

  /** The listener is told, on the spool's thread, each time that it has caught up. */
  Spool(OutputStream out, Runnable listener) {
    this.out = out;
    this.listener = listener;
  }

  boolean hasRoom() {
    return waiting.get() < MOST_WAITING;
  }

  boolean isDone() {
    return waiting.get() == 0;
  }

  /** The first error, after which it does nothing more. */
  @Nullable IOException failure() {
    return failure;
  }

  /** Takes over a heap buffer. The output is flushed whenever no more wait. */
  void write(ByteBuffer piece) {
    then(
        () -> {
          out.write(piece.array(), piece.arrayOffset(), piece.limit());
          if (waiting.get() == 1) {
            out.flush();
          }
        });
  }

  void thenStore(FileReceiver.Store store) {
    then(out::flush);
    then(store);
  }

  private void then(FileReceiver.Store step) {
    waiting.incrementAndGet();
    writer.execute(
        () -> {
          try {
            if (failure == null) {
              step.run();
            }
          } catch (IOException e) {
            failure = e;
          } catch (RuntimeException e) {
            failure = new IOException(e.getMessage(), e);
          }
          int left = waiting.decrementAndGet();
          if (left == 0 || left == MOST_WAITING / 2) {
            listener.run();
          }
        });
  }

  @Override
  public void close() {
    writer.shutdownNow();
  }
}
