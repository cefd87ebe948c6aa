package org.gabidulin.netty;

import io.netty.channel.ChannelHandlerContext;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A delayed task on a channel's event loop, of which at most one is pending. */
final class Alarm {
  private final long delay;
  private @Nullable Future<?> pending;

  Alarm(Duration delay) {
    this.delay = TimeUnit.NANOSECONDS.convert(delay);
  }

  /** Does nothing if the alarm is already set. */
  void set(ChannelHandlerContext ctx, Runnable task) {
    if (pending == null) {
      Runnable ring =
          () -> {
            pending = null;
            task.run();
          };
      pending = ctx.executor().schedule(ring, delay, TimeUnit.NANOSECONDS);
    }
  }

  void cancel() {
    if (pending != null) {
      pending.cancel(false);
      pending = null;
    }
  }
}
