package org.gabidulin.netty;

import io.netty.channel.ChannelHandlerContext;
import io.netty.util.concurrent.Ticker;
import java.util.function.LongSupplier;

/** The time by which a channel's event loop schedules, once the channel is known. */
final class LoopClock implements LongSupplier {
  private Ticker ticker = Ticker.systemTicker();

  void follow(ChannelHandlerContext ctx) {
    ticker = ctx.executor().ticker();
  }

  @Override
  public long getAsLong() {
    return ticker.nanoTime();
  }
}
