package org.gabidulin.netty;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;
import org.jspecify.annotations.Nullable;

/**
 * Recodes the packets that a channel reads, and writes them to the same channel: one combination
 * for each packet that tells something new, and the options' extras for each generation. While the
 * channel is not writable it drops them, as a full link would. It serves one direction: between two
 * {@link PacketCodec}s, use a {@link LinkRelay}.
 */
public final class PacketRelay extends ChannelInboundHandlerAdapter {
  private static final int TICKS_PER_TIMEOUT = 16;

  private final @Nullable InetSocketAddress recipient;
  private final Queue<ByteBuffer> ready = new ArrayDeque<>();
  private final LoopClock clock = new LoopClock();
  private final Recoder recoder;
  private final Alarm alarm = new Alarm();
  private final long tick;

  /**
   * A relay to one next hop.
   *
   * @param options their clock is replaced by the event loop's
   * @param recipient where the datagrams go, or null to write bare buffers
   */
  @SuppressWarnings("exports") // callers do not need the annotation's module
  public PacketRelay(PacketOptions options, @Nullable InetSocketAddress recipient) {
    this.recipient = recipient;
    this.recoder = new Recoder(options.withClock(clock), ready::add);
    this.tick = options.timeout().toNanos() / TICKS_PER_TIMEOUT;
  }

  @Override
  public void handlerAdded(ChannelHandlerContext ctx) {
    clock.follow(ctx);
    Datagrams.widenReceiveBuffer(ctx);
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    Datagrams.read(ctx, message, recoder::accept);
    forward(ctx);
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) {
    ctx.flush();
    Datagrams.readOn(ctx);
    ctx.fireChannelReadComplete();
  }

  private void tick(ChannelHandlerContext ctx) {
    recoder.expire();
    forward(ctx);
    ctx.flush();
  }

  private void forward(ChannelHandlerContext ctx) {
    if (recoder.openGenerations() > 0) {
      alarm.set(ctx, tick, () -> tick(ctx));
    }
    for (ByteBuffer packet; (packet = ready.poll()) != null; ) {
      Datagrams.writeOrDrop(ctx, packet, recipient);
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    alarm.cancel();
  }
}
