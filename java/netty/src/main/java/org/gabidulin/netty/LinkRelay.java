package org.gabidulin.netty;

import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Relay;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Relay} on a datagram channel: it recodes what comes toward its recipients, and carries
 * their replies back.
 */
public final class LinkRelay extends ChannelInboundHandlerAdapter {
  private final LoopClock clock = new LoopClock();
  private final Alarm alarm = new Alarm();
  private final Relay relay;
  private @Nullable ChannelHandlerContext context;

  /** A relay to some next hops, each of which gets every packet. */
  public LinkRelay(LinkOptions options, InetSocketAddress... recipients) {
    relay = new Relay(options, List.of(recipients), this::write);
  }

  private void write(ByteBuffer packet, InetSocketAddress recipient) throws PacketSink.Full {
    ChannelHandlerContext ctx = Objects.requireNonNull(context);
    if (!ctx.channel().isWritable() && !ctx.flush().channel().isWritable()) {
      throw new PacketSink.Full();
    }
    ctx.write(new DatagramPacket(Datagrams.copy(ctx, packet), recipient))
        .addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
  }

  /** Changes {@linkplain LinkOptions#withExtra the extras}. Any thread may call it. */
  public void setExtra(int extra) {
    relay.setExtra(extra);
  }

  /** As {@link Relay#packetsDropped}. Any thread may call it. */
  public long packetsDropped() {
    return relay.packetsDropped();
  }

  @Override
  public void handlerAdded(ChannelHandlerContext ctx) {
    context = ctx;
    clock.follow(ctx);
    Datagrams.widenReceiveBuffer(ctx);
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    if (!(message instanceof DatagramPacket datagram)) {
      ctx.fireChannelRead(message);
      return;
    }
    try {
      relay.accept(Datagrams.view(datagram.content()), datagram.sender(), clock.getAsLong());
    } finally {
      datagram.release();
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) {
    poll(ctx);
    Datagrams.readOn(ctx);
    ctx.fireChannelReadComplete();
  }

  private void poll(ChannelHandlerContext ctx) {
    alarm.set(ctx, relay.poll(clock.getAsLong()), () -> poll(ctx));
    ctx.flush();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    alarm.cancel();
  }
}
