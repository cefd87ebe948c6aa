package org.gabidulin.netty;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.socket.DatagramChannelConfig;
import java.nio.ByteBuffer;

/** What the handlers do with a datagram channel and its buffers. */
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
}
