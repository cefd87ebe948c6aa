package org.gabidulin.netty;

import io.netty.channel.ChannelHandlerContext;
import io.netty.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The time by which a channel's event loop schedules, which is 0 until the channel is known. Netty
 * 4.1 has no method for it, but every version tells how far off a task is, even a cancelled one.
 */
final class LoopClock implements LongSupplier {
  private static final long CENTURY = TimeUnit.DAYS.toNanos(36_500);

  private @Nullable ScheduledFuture<?> farOff;

  void follow(ChannelHandlerContext ctx) {
    farOff = ctx.executor().schedule(() -> {}, CENTURY, TimeUnit.NANOSECONDS);
    farOff.cancel(false);
  }

  @Override
  public long getAsLong() {
    return farOff == null ? 0 : CENTURY - farOff.getDelay(TimeUnit.NANOSECONDS);
  }
}
