package org.gabidulin.netty;

import io.netty.channel.ChannelHandlerContext;
import io.netty.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A delayed task on a channel's event loop, of which at most one is pending. */
final class Alarm {
  private @Nullable ScheduledFuture<?> pending;

  /** Does nothing if the alarm is set to ring no later, or if the delay is the longest there is. */
  void set(ChannelHandlerContext ctx, long nanos, Runnable task) {
    if (nanos == Long.MAX_VALUE
        || (pending != null && pending.getDelay(TimeUnit.NANOSECONDS) <= nanos)) {
      return;
    }
    cancel();
    Runnable ring =
        () -> {
          pending = null;
          task.run();
        };
    pending = ctx.executor().schedule(ring, nanos, TimeUnit.NANOSECONDS);
  }

  void cancel() {
    if (pending != null) {
      pending.cancel(false);
      pending = null;
    }
  }
}
