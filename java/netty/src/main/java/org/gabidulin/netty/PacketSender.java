package org.gabidulin.netty;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DatagramChannel;
import io.netty.util.concurrent.PromiseCombiner;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.internal.wire.Fragments;
import org.jspecify.annotations.Nullable;

/**
 * Turns the {@link ByteBuf} messages written to a channel, of any length, into one stream of
 * packets. It starts a generation only while the channel is writable, and keeps the messages until
 * then. A write succeeds when the last packet that carries it is written. Closing the channel first
 * sends what is waiting, and marks the stream's end.
 *
 * <p>Any other message passes uncoded, and so does a {@code DatagramPacket}. {@link PacketCodec}
 * codes those.
 */
public final class PacketSender extends ChannelDuplexHandler {
  private static final class Message {
    final ByteBuf bytes;
    final ChannelPromise promise;
    boolean started;

    Message(ByteBuf bytes, ChannelPromise promise) {
      this.bytes = bytes;
      this.promise = promise;
    }
  }

  private final PacketFormat format;
  private final int extra;
  private final @Nullable InetSocketAddress recipient;
  private final PacketEncoder encoder;
  private final long maxDelay;
  private final Alarm alarm = new Alarm();

  /** Set after each generation, so that the event loop reads before the next. */
  private final Alarm pause = new Alarm();

  private final Queue<Message> waiting = new ArrayDeque<>();

  /** The generation being filled, and the promises of the messages that end in it. */
  private final ByteBuffer data;

  private final List<ChannelPromise> ending = new ArrayList<>();
  private boolean overdue;
  private boolean draining;
  private boolean used;
  private boolean ended;
  private @Nullable ChannelPromise closing;

  /**
   * A sender of a new stream.
   *
   * @param options its extras are added to each generation
   * @param maxDelay the longest that a message waits for others to fill its generation
   * @param recipient where the datagrams go; null on a connected channel, to write bare buffers
   */
  @SuppressWarnings("exports") // callers do not need the annotation's module
  public PacketSender(
      PacketFormat format,
      PacketOptions options,
      Duration maxDelay,
      @Nullable InetSocketAddress recipient) {
    if (maxDelay.isNegative()) {
      throw new IllegalArgumentException("maxDelay cannot be negative");
    }
    this.format = format;
    this.extra = options.extra();
    this.recipient = recipient;
    this.encoder = new PacketEncoder(format, options);
    this.maxDelay = TimeUnit.NANOSECONDS.convert(maxDelay);
    this.data = ByteBuffer.allocate(format.capacity());
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // the caller has the promise
  public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
    if (!(message instanceof ByteBuf bytes)) {
      ctx.write(message, promise);
    } else if (closing != null || !ctx.channel().isOpen()) {
      bytes.release();
      promise.tryFailure(new ClosedChannelException());
    } else {
      used = true;
      waiting.add(new Message(bytes, promise.unvoid()));
      drain(ctx);
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext ctx) {
    if (ctx.channel().isWritable() && !draining) {
      drain(ctx);
      ctx.flush();
    }
    ctx.fireChannelWritabilityChanged();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // the caller has the promise
  public void close(ChannelHandlerContext ctx, ChannelPromise promise) {
    if (!used || !ctx.channel().isActive()) {
      ctx.close(promise);
    } else if (closing != null) {
      closing.addListener(first -> ctx.close(promise));
    } else {
      closing = promise.unvoid();
      drain(ctx);
      ctx.flush();
    }
  }

  /** Writing and flushing can call back into this handler; the outermost call does the work. */
  private void drain(ChannelHandlerContext ctx) {
    if (draining) {
      return;
    }
    draining = true;
    try {
      boolean more = true;
      while (more && ctx.channel().isWritable() && !pause.isSet()) {
        more = step(ctx);
        if (!ctx.channel().isWritable()) {
          ctx.flush();
        }
      }
    } finally {
      draining = false;
    }
  }

  /** Does the next thing that is due, and says whether there was one. */
  @SuppressWarnings("FutureReturnValueIgnored") // the caller of close has the promise
  private boolean step(ChannelHandlerContext ctx) {
    ChannelPromise close = closing;
    if (data.remaining() <= Fragments.HEADER_SIZE) {
      emit(ctx, false);
    } else if (!waiting.isEmpty()) {
      pack(ctx, waiting.element());
    } else if (close != null && !ended) {
      ended = true;
      emit(ctx, true).addListener(written -> ctx.close(close));
    } else if (overdue) {
      emit(ctx, false);
    } else {
      return false;
    }
    return true;
  }

  private void pack(ChannelHandlerContext ctx, Message message) {
    if (!message.started && !message.promise.setUncancellable()) {
      waiting.remove().bytes.release();
      return;
    }
    alarm.set(
        ctx,
        maxDelay,
        () -> {
          overdue = true;
          drain(ctx);
          ctx.flush();
        });
    int length = Math.min(message.bytes.readableBytes(), data.remaining() - Fragments.HEADER_SIZE);
    boolean ends = length == message.bytes.readableBytes();
    data.putInt(length | (message.started ? 0 : Fragments.STARTS) | (ends ? Fragments.ENDS : 0));
    message.bytes.readBytes(data.array(), data.position(), length);
    data.position(data.position() + length);
    message.started = true;
    if (ends) {
      waiting.remove().bytes.release();
      ending.add(message.promise);
    }
  }

  private ChannelFuture emit(ChannelHandlerContext ctx, boolean last) {
    alarm.cancel();
    overdue = false;
    EncodedGeneration generation = encoder.encode(data.flip(), last);
    data.clear();
    ChannelPromise written = settling(ctx.newPromise());
    PromiseCombiner packets = new PromiseCombiner(ctx.executor());
    for (int i = 0; i < format.n() + extra; i++) {
      ByteBuf packet = ctx.alloc().ioBuffer(format.packetSize());
      generation.next(packet.nioBuffer(0, format.packetSize()));
      packets.add(
          ctx.write(Datagrams.addressed(packet.writerIndex(format.packetSize()), recipient)));
    }
    packets.finish(written);
    if (ctx.channel() instanceof DatagramChannel && !waiting.isEmpty()) {
      pause.set(
          ctx,
          0,
          () -> {
            drain(ctx);
            ctx.flush();
          });
    }
    return written;
  }

  /** Makes the generation's promise settle those of its messages. */
  private ChannelPromise settling(ChannelPromise written) {
    List<ChannelPromise> complete = List.copyOf(ending);
    ending.clear();
    Message head = waiting.peek();
    ChannelPromise unfinished = head != null && head.started ? head.promise : null;
    return written.addListener(
        result -> {
          if (result.isSuccess()) {
            complete.forEach(ChannelPromise::trySuccess);
            return;
          }
          complete.forEach(promise -> promise.tryFailure(result.cause()));
          if (unfinished != null) {
            unfinished.tryFailure(result.cause());
          }
        });
  }

  @Override
  public void channelInactive(ChannelHandlerContext ctx) {
    abandon(ctx);
    ctx.fireChannelInactive();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    abandon(ctx);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // the caller of close has the promise
  private void abandon(ChannelHandlerContext ctx) {
    alarm.cancel();
    pause.cancel();
    overdue = false;
    data.clear();
    List<ChannelPromise> unsent = new ArrayList<>(ending);
    ending.clear();
    for (Message message; (message = waiting.poll()) != null; ) {
      message.bytes.release();
      unsent.add(message.promise);
    }
    unsent.forEach(promise -> promise.tryFailure(new ClosedChannelException()));
    if (closing != null && !ended) {
      ended = true;
      ctx.close(closing);
    }
  }
}
