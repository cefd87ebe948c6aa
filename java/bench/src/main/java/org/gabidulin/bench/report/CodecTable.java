package org.gabidulin.bench.report;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.netty.PacketCodec;
import org.jspecify.annotations.Nullable;

/**
 * Messages of 64 KiB between two Netty channels on loopback, with a {@link PacketCodec} and bare.
 */
final class CodecTable {
  private static final int MESSAGE = 1 << 16;
  private static final int IN_FLIGHT = 16;
  private static final int ROUNDS = 12;
  private static final long ROUND_NANOS = 1_000_000_000;

  private CodecTable() {}

  /** Frees a place in flight for each message's worth of bytes. */
  private static final class Sink extends ChannelInboundHandlerAdapter {
    final Semaphore places = new Semaphore(IN_FLIGHT);
    final AtomicLong bytes = new AtomicLong();

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      DatagramPacket datagram = (DatagramPacket) message;
      long before = bytes.getAndAdd(datagram.content().readableBytes());
      places.release((int) (bytes.get() / MESSAGE - before / MESSAGE));
      datagram.release();
    }
  }

  static String throughput() {
    Map<String, LinkOptions> codecs = new LinkedHashMap<>();
    codecs.put("`PacketCodec`", LinkOptions.defaults());
    codecs.put(
        "with a key and repair", LinkOptions.defaults().withKey(new byte[16]).withReliable(true));
    var table = new Table<>("", List.of("Gbit/s of messages (times bare)"), column -> column);
    double bare = gigabits(null);
    table.row("bare Netty", column -> Table.number(bare));
    codecs.forEach(
        (label, options) -> {
          double coded = gigabits(options);
          table.row(label, column -> Table.withRatio(coded, coded / bare));
        });
    return table.toString();
  }

  /** The best of some rounds. Bare, a message is cut into datagrams of the codec's size. */
  private static double gigabits(@Nullable LinkOptions options) {
    var group = new MultiThreadIoEventLoopGroup(2, NioIoHandler.newFactory());
    ByteBuf message = Unpooled.directBuffer(MESSAGE).writeZero(MESSAGE);
    try {
      Sink sink = new Sink();
      Channel receiver = bind(group, options);
      receiver.pipeline().addLast(sink);
      Channel sender = bind(group, options);
      int piece = options == null ? LinkOptions.defaults().format().packetSize() : MESSAGE;
      Runnable send =
          () -> send(sender, message, piece, (InetSocketAddress) receiver.localAddress());
      double best = 0;
      for (int round = 0; round < ROUNDS; round++) {
        long before = sink.bytes.get();
        long start = System.nanoTime();
        while (System.nanoTime() - start < ROUND_NANOS) {
          if (!sink.places.tryAcquire(100, TimeUnit.MILLISECONDS)) {
            sink.places.release(IN_FLIGHT - 1); // What was in flight is lost.
          }
          sender.eventLoop().execute(send);
        }
        best = Math.max(best, 8.0 * (sink.bytes.get() - before) / (System.nanoTime() - start));
      }
      return best;
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    } finally {
      group.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
      message.release();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // only what arrives counts
  private static void send(Channel sender, ByteBuf message, int piece, InetSocketAddress to) {
    for (int at = 0; at < MESSAGE; at += piece) {
      sender.write(
          new DatagramPacket(message.retainedSlice(at, Math.min(piece, MESSAGE - at)), to));
    }
    sender.flush();
  }

  private static Channel bind(EventLoopGroup group, @Nullable LinkOptions options)
      throws InterruptedException {
    return new Bootstrap()
        .group(group)
        .channel(NioDatagramChannel.class)
        .option(ChannelOption.SO_RCVBUF, 4 << 20)
        .handler(options == null ? new ChannelInboundHandlerAdapter() : new PacketCodec(options))
        .bind(InetAddress.getLoopbackAddress(), 0)
        .sync()
        .channel();
  }
}
