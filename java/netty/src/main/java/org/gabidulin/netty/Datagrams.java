package org.gabidulin.netty;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.ReferenceCountUtil;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A packet travels as a {@link DatagramPacket}, or as a bare {@link ByteBuf}. */
final class Datagrams {
  private Datagrams() {}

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
