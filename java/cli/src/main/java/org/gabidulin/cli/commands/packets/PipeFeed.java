package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.gabidulin.codes.packet.file.GabOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a pipe to a writer of packets, and pushes them on when the pipe falls silent. A push makes
 * the output larger, so each one doubles the silence that the next needs.
 */
final class PipeFeed {
  private static final Duration FIRST_SILENCE = Duration.ofSeconds(1);
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(1);

  private final GabOutputStream packets;
  private long silence = FIRST_SILENCE.toNanos();
  private long lastHeard;
  private boolean waiting;
  private boolean ended;
  private @Nullable IOException failure;

  private PipeFeed(GabOutputStream packets) {
    this.packets = packets;
  }

  static void copy(InputStream in, GabOutputStream packets) throws IOException {
    var feed = new PipeFeed(packets);
    var watcher = new Thread(feed::watch, "silence");
    watcher.setDaemon(true);
    watcher.start();
    try {
      byte[] bytes = new byte[1 << 16];
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        feed.write(bytes, count);
      }
    } finally {
      feed.end();
    }
    feed.check();
  }

  private synchronized void write(byte[] bytes, int count) throws IOException {
    check();
    packets.write(bytes, 0, count);
    lastHeard = System.nanoTime();
    waiting = true;
  }

  private synchronized void check() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  private synchronized void end() {
    ended = true;
    notifyAll();
  }

  private synchronized void watch() {
    try {
      while (!ended) {
        if (waiting && System.nanoTime() - lastHeard >= silence) {
          waiting = false;
          silence = Math.min(2 * silence, LONGEST_SILENCE.toNanos());
          packets.push();
        }
        wait(FIRST_SILENCE.toMillis() / 4);
      }
    } catch (IOException e) {
      failure = e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
