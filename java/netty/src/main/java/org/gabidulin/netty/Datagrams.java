package org.gabidulin.netty;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.socket.DatagramChannelConfig;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.ReferenceCountUtil;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A packet travels as a {@link DatagramPacket}, or as a bare {@link ByteBuf}. */
final class Datagrams {
  /** Asked for, to ride out pauses; the system may grant less. */
  private static final int RECEIVE_BUFFER = 4 << 20;

  private Datagrams() {}

  /** A socket's usual buffer holds less than three generations. */
  static void widenReceiveBuffer(ChannelHandlerContext ctx) {
    if (ctx.channel().isOpen()
        && ctx.channel().config() instanceof DatagramChannelConfig config
        && config.getReceiveBufferSize() < RECEIVE_BUFFER) {
      try {
        config.setReceiveBufferSize(RECEIVE_BUFFER);
      } catch (ChannelException refused) {
        // Some systems refuse what others cut short. The socket works with the buffer that it has.
      }
    }
  }

  /** Asks for more input if the channel does not read by itself. */
  static void readOn(ChannelHandlerContext ctx) {
    if (!ctx.channel().config().isAutoRead()) {
      ctx.read();
    }
  }

  /** The readable bytes, until the buffer is next used. */
  static ByteBuffer view(ByteBuf bytes) {
    return bytes.nioBufferCount() == 1
        ? bytes.internalNioBuffer(bytes.readerIndex(), bytes.readableBytes())
        : bytes.nioBuffer();
  }

  static ByteBuf copy(ChannelHandlerContext ctx, ByteBuffer lent) {
    return ctx.alloc().ioBuffer(lent.remaining()).writeBytes(lent);
  }

  /** Writes a packet and does not flush, or drops it as a full link would. */
  static void writeOrDrop(
      ChannelHandlerContext ctx, ByteBuffer packet, @Nullable InetSocketAddress recipient) {
    if (!ctx.channel().isWritable()) {
      ctx.flush();
    }
    if (ctx.channel().isWritable()) {
      ctx.write(addressed(copy(ctx, packet), recipient))
          .addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
    }
  }

  static Object addressed(ByteBuf packet, @Nullable InetSocketAddress recipient) {
    return recipient == null ? packet : new DatagramPacket(packet, recipient);
  }

  /** Shows a packet to the reader and releases it. Any other message goes on up the pipeline. */
  static void read(ChannelHandlerContext ctx, Object message, Consumer<ByteBuffer> reader) {
    Object content = message instanceof DatagramPacket datagram ? datagram.content() : message;
    if (!(content instanceof ByteBuf packet)) {
      ctx.fireChannelRead(message);
      return;
    }
    try {
      reader.accept(packet.nioBuffer());
    } finally {
      ReferenceCountUtil.release(message);
    }
  }
}
