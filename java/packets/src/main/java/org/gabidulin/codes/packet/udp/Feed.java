package org.gabidulin.codes.packet.udp;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Reads an input on a thread of its own, so that its reader need not block while it is silent. */
final class Feed implements AutoCloseable {
  private static final int CHUNK = 1 << 16;
  private static final byte[] END = {};

  private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(16);
  private final Thread thread;
  private volatile @Nullable IOException failure;

  /** The listener is told, on the feed's thread, each time that there is more. */
  Feed(InputStream in, Runnable listener) {
    thread = new Thread(() -> copy(in, listener), "gabidulin-feed");
    thread.setDaemon(true);
    thread.start();
  }

  private void copy(InputStream in, Runnable listener) {
    try {
      try {
        byte[] buffer = new byte[CHUNK];
        for (int count; (count = in.read(buffer)) >= 0; listener.run()) {
          chunks.put(Arrays.copyOf(buffer, count));
        }
      } catch (IOException e) {
        failure = e;
      } catch (RuntimeException e) {
        failure = new IOException(e.getMessage(), e);
      }
      chunks.put(END);
      listener.run();
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  @SuppressWarnings("ReferenceEquality") // the end is one particular array
  static boolean isEnd(byte[] chunk) {
    return chunk == END;
  }

  /** The next bytes or the end, or null if neither has come. */
  byte @Nullable [] next() throws IOException {
    byte[] chunk = chunks.poll();
    IOException cause = failure;
    if (chunk != null && isEnd(chunk) && cause != null) {
      throw cause;
    }
    return chunk;
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
