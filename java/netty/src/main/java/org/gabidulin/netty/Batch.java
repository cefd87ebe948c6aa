package org.gabidulin.netty;

import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkEvent;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;
import org.jspecify.annotations.Nullable;

/**
 * What an endpoint has handed out, until it has returned. Only then may the pipeline run, since any
 * handler or listener may call back into the codec.
 */
final class Batch implements Endpoint.Listener, PacketSink {

  private final Queue<Object> inbound = new ArrayDeque<>();
  private final Queue<DatagramPacket> outbound = new ArrayDeque<>();
  private final List<ChannelPromise> succeeded = new ArrayList<>();
  private final Queue<Runnable> failed = new ArrayDeque<>();

  @SuppressWarnings("NullAway.Init") // an endpoint hands out nothing before its channel is known
  private ChannelHandlerContext ctx;

  private boolean firing;

  /** Whether a read was asked for, and no message has been passed on since. */
  boolean readWanted;

  void serve(ChannelHandlerContext context) {
    ctx = context;
  }

  @Override
  public void message(Peer peer, ByteBuffer message) {
    var local = ctx.channel().localAddress() instanceof InetSocketAddress address ? address : null;
    inbound.add(new DatagramPacket(Datagrams.copy(ctx, message), local, new PeerAddress(peer)));
  }

  @Override
  public void event(LinkEvent event) {
    boolean ofPeer = event.kind() != LinkEvent.Kind.POLLUTED;
    InetSocketAddress address = ofPeer ? new PeerAddress(event.peer()) : event.address();
    inbound.add(new LinkEvent(event.kind(), event.peer(), address, event.count()));
  }

  @Override
  public void send(ByteBuffer packet, InetSocketAddress recipient) {
    outbound.add(new DatagramPacket(Datagrams.copy(ctx, packet), recipient));
  }

  Endpoint.Receipt receipt(ChannelPromise promise) {
    return failure -> {
      if (failure == null) {
        succeeded.add(promise);
      } else {
        failed.add(() -> promise.tryFailure(failure));
      }
    };
  }

  /**
   * Passes on the messages and events, and says whether there was a message. A handler that is
   * reading one gets the next only when it has returned.
   */
  boolean fire() {
    if (firing) {
      return false;
    }
    firing = true;
    boolean any = false;
    for (Object next; (next = inbound.poll()) != null; ) {
      if (next instanceof DatagramPacket) {
        any = true;
        readWanted = false;
        ctx.fireChannelRead(next);
      } else {
        ctx.fireUserEventTriggered(next);
      }
    }
    firing = false;
    return any;
  }

  /**
   * Writes and flushes the packets. The messages that ended in them succeed once the last is
   * written, which the returned future tells.
   */
  ChannelFuture write() {
    List<ChannelPromise> ending = List.copyOf(succeeded);
    succeeded.clear();
    ChannelFuture last = ctx.newSucceededFuture();
    if (!outbound.isEmpty()) {
      for (DatagramPacket packet; (packet = outbound.poll()) != null; ) {
        last = ctx.write(packet);
      }
      ctx.flush();
    }
    if (!ending.isEmpty()) {
      last.addListener(written -> settle(ending, written.cause()));
    }
    for (Runnable failure; (failure = failed.poll()) != null; ) {
      failure.run();
    }
    return last;
  }

  private static void settle(List<ChannelPromise> promises, @Nullable Throwable failure) {
    for (ChannelPromise promise : promises) {
      if (failure == null) {
        promise.trySuccess();
      } else {
        promise.tryFailure(failure);
      }
    }
  }
}
