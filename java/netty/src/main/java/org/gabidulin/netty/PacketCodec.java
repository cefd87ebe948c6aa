package org.gabidulin.netty;

import io.netty.buffer.ByteBuf;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.unix.SegmentedDatagramPacket;
import io.netty.util.concurrent.PromiseCombiner;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NotYetConnectedException;
import java.nio.channels.UnresolvedAddressException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Set;
import org.gabidulin.codes.packet.link.Counts;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkEvent;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.Peer;
import org.jspecify.annotations.Nullable;

/**
 * Protects a UDP service: add one to the front of each end's pipeline. It takes and gives {@link
 * DatagramPacket}s, of any length up to the options' limit, and keeps a stream for each peer. To
 * answer a message, write to its {@link DatagramPacket#sender}, which is a {@link PeerAddress}.
 * Losses and bad neighbours fire {@link LinkEvent}s as user events.
 *
 * <p>A write can be cancelled until it is flushed. It succeeds when its last packet is written or,
 * if it is reliable, when the far pipeline has been handed it. The channel is not writable while
 * much is waiting. Closing the channel first sends what has been written, and waits for the
 * acknowledgements.
 */
public final class PacketCodec extends ChannelDuplexHandler {
  /** Which of the channel's user-defined flags of writability is this handler's. */
  private static final int WRITABILITY = 23;

  /** Its bytes are messages of {@code segment} bytes, the last of which may be shorter. */
  private record Write(
      ByteBuf bytes, int segment, InetSocketAddress recipient, ChannelPromise promise) {}

  private final LoopClock clock = new LoopClock();
  private final Alarm alarm = new Alarm();
  private final Queue<Write> unflushed = new ArrayDeque<>();
  private final Batch batch;
  private final Endpoint endpoint;

  private long unflushedBytes;
  private @Nullable ChannelPromise closing;

  /** Whether a poll is under way, or its packets are not yet written. */
  private boolean polling;

  private boolean pollAgain;
  private boolean finished;

  /** Whether the channel did not read by itself, when last seen. */
  private boolean paused;

  /** A codec for one channel. */
  public PacketCodec(LinkOptions options) {
    batch = new Batch(options.isReliable());
    endpoint = new Endpoint(options, batch, clock.getAsLong());
  }

  /** What has come in all. Any thread may call it, and read the result. */
  public Counts counts() {
    return endpoint.counts();
  }

  /** The peers that it knows now, with their own counts. Any thread may call it. */
  public Set<Peer> peers() {
    return endpoint.peers();
  }

  /** Changes {@linkplain LinkOptions#withExtra the extras}. Any thread may call it. */
  public void setExtra(int extra) {
    endpoint.setExtra(extra);
  }

  @Override
  public void handlerAdded(ChannelHandlerContext ctx) {
    clock.follow(ctx);
    batch.serve(ctx);
    Datagrams.widenReceiveBuffer(ctx);
  }

  @Override
  public void read(ChannelHandlerContext ctx) {
    batch.readWanted = true;
    endpoint.resume();
    if (!ctx.channel().config().isAutoRead() || paused) {
      paused = !ctx.channel().config().isAutoRead();
      alarm.set(ctx, 0, () -> poll(ctx));
    }
    ctx.read();
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    if (!(message instanceof DatagramPacket datagram)) {
      ctx.fireChannelRead(message);
      return;
    }
    try {
      if (!finished) {
        endpoint.accept(Datagrams.view(datagram.content()), datagram.sender(), clock.getAsLong());
      }
    } finally {
      datagram.release();
    }
    batch.fire();
    if (pollAgain) {
      poll(ctx);
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) {
    poll(ctx);
    ctx.fireChannelReadComplete();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // the caller has the promise
  public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
    var envelope = message instanceof AddressedEnvelope<?, ?> addressed ? addressed : null;
    if (!((envelope == null ? message : envelope.content()) instanceof ByteBuf bytes)) {
      ctx.write(message, promise);
      return;
    }
    SocketAddress named = envelope == null ? null : envelope.recipient();
    SocketAddress to = named == null ? ctx.channel().remoteAddress() : named;
    if (closing != null || finished) {
      refuse(bytes, promise, new ClosedChannelException());
    } else if (!(to instanceof InetSocketAddress recipient)) {
      refuse(bytes, promise, new NotYetConnectedException());
    } else if (recipient.isUnresolved()) {
      refuse(bytes, promise, new UnresolvedAddressException());
    } else {
      int segment =
          message instanceof SegmentedDatagramPacket many ? many.segmentSize() : Integer.MAX_VALUE;
      unflushed.add(new Write(bytes, segment, recipient, promise.unvoid()));
      unflushedBytes += bytes.readableBytes();
      updateWritability(ctx);
    }
  }

  private static void refuse(ByteBuf bytes, ChannelPromise promise, Exception cause) {
    bytes.release();
    promise.tryFailure(cause);
  }

  @Override
  public void flush(ChannelHandlerContext ctx) {
    sendFlushed(ctx);
    poll(ctx);
    ctx.flush();
  }

  private void sendFlushed(ChannelHandlerContext ctx) {
    for (Write write; (write = unflushed.poll()) != null; ) {
      if (write.promise.setUncancellable()) {
        send(ctx, write, clock.getAsLong());
      }
      write.bytes.release();
    }
    unflushedBytes = 0;
  }

  private void send(ChannelHandlerContext ctx, Write write, long now) {
    Peer peer = peerAt(write.recipient, now);
    ByteBuffer all = write.bytes.nioBuffer();
    if (all.remaining() <= write.segment) {
      endpoint.send(peer, all, batch.receipt(write.promise), now);
      return;
    }
    PromiseCombiner segments = new PromiseCombiner(ctx.executor());
    for (int at = all.position(); at < all.limit(); at += write.segment) {
      ChannelPromise part = ctx.newPromise();
      segments.add((ChannelFuture) part);
      ByteBuffer message = all.slice(at, Math.min(write.segment, all.limit() - at));
      endpoint.send(peer, message, batch.receipt(part), now);
    }
    segments.finish(write.promise);
  }

  /**
   * A forgotten peer is called anew only if this end chose its address. Otherwise the write fails,
   * since nothing shows that the address wants the message.
   */
  private Peer peerAt(InetSocketAddress recipient, long now) {
    Peer named = recipient instanceof PeerAddress address ? address.peer() : null;
    return named != null && (endpoint.knows(named) || !named.wasOpenedHere())
        ? named
        : endpoint.peerAt(recipient, now);
  }

  /**
   * Anything that this calls may call it again; the outermost call does the work. No report leaves
   * before the pipeline has had the messages that it acknowledges.
   */
  private void poll(ChannelHandlerContext ctx) {
    if (polling || finished || batch.isFiring()) {
      pollAgain = true;
      return;
    }
    polling = true;
    pollAgain = false;
    long delay = endpoint.poll(batch, clock.getAsLong());
    if (batch.fire()) {
      ctx.fireChannelReadComplete();
    }
    ChannelFuture written = batch.write(endpoint::refused);
    updateWritability(ctx);
    written.addListener(done -> polled(ctx, delay));
  }

  /** The socket is always read, since reports go on while the application pauses. */
  private void polled(ChannelHandlerContext ctx, long delay) {
    polling = false;
    if (finished) {
      return;
    }
    if (closing != null && endpoint.isDrained() && !pollAgain) {
      finish(ctx);
      return;
    }
    paused |= !ctx.channel().config().isAutoRead();
    Datagrams.readOn(ctx);
    alarm.set(ctx, pollAgain ? 0 : delay, () -> poll(ctx));
  }

  private void updateWritability(ChannelHandlerContext ctx) {
    ChannelOutboundBuffer buffer = ctx.channel().unsafe().outboundBuffer();
    boolean writable =
        finished
            || (endpoint.isWritable()
                && unflushedBytes <= ctx.channel().config().getWriteBufferHighWaterMark());
    if (buffer != null) {
      buffer.setUserDefinedWritability(WRITABILITY, writable);
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // the caller has the promise
  public void close(ChannelHandlerContext ctx, ChannelPromise promise) {
    if (finished || !ctx.channel().isActive()) {
      finish(ctx);
      ctx.close(promise);
    } else if (closing != null) {
      closing.addListener(first -> ctx.close(promise));
    } else {
      closing = promise.unvoid();
      sendFlushed(ctx);
      endpoint.shutDown(clock.getAsLong());
      flush(ctx);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext ctx) {
    finish(ctx);
    ctx.fireChannelInactive();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    finish(ctx);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // each write and close has its own promise
  private void finish(ChannelHandlerContext ctx) {
    if (finished) {
      return;
    }
    finished = true;
    alarm.cancel();
    endpoint.finish(clock.getAsLong());
    for (Write write; (write = unflushed.poll()) != null; ) {
      refuse(write.bytes, write.promise, new ClosedChannelException());
    }
    if (batch.fire()) {
      ctx.fireChannelReadComplete();
    }
    batch.write(endpoint::refused);
    updateWritability(ctx);
    if (closing != null) {
      ctx.close(closing);
    }
  }
}
