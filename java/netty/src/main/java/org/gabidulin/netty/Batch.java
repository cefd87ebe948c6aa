package org.gabidulin.netty;

import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.concurrent.PromiseNotifier;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkEvent;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;

/**
 * What an endpoint has handed out, until it has returned. Only then may the pipeline run, since any
 * handler or listener may call back into the codec.
 */
final class Batch implements Endpoint.Listener, PacketSink {
  /** A packet, and the writes that succeed or fail with it. */
  private record Outgoing(DatagramPacket packet, List<ChannelPromise> ending) {}

  private final Queue<Object> inbound = new ArrayDeque<>();
  private final Deque<Outgoing> outbound = new ArrayDeque<>();
  private final Queue<Runnable> settled = new ArrayDeque<>();
  private final Map<Peer, PeerAddress> addresses = new HashMap<>();
  private final boolean reliable;

  @SuppressWarnings("NullAway.Init") // an endpoint hands out nothing before its channel is known
  private ChannelHandlerContext ctx;

  private boolean firing;

  /** Whether a read was asked for, and no message has been taken for it. */
  boolean readWanted;

  Batch(boolean reliable) {
    this.reliable = reliable;
  }

  void serve(ChannelHandlerContext context) {
    ctx = context;
  }

  @Override
  public boolean isReady(Peer peer) {
    return readWanted || ctx.channel().config().isAutoRead();
  }

  @Override
  public void message(Peer peer, ByteBuffer message) {
    var local = ctx.channel().localAddress() instanceof InetSocketAddress address ? address : null;
    readWanted = false;
    inbound.add(new DatagramPacket(Datagrams.copy(ctx, message), local, addressOf(peer)));
  }

  private PeerAddress addressOf(Peer peer) {
    return addresses.computeIfAbsent(peer, PeerAddress::new);
  }

  @Override
  public void event(LinkEvent event) {
    boolean ofPeer = event.kind() != LinkEvent.Kind.POLLUTED;
    InetSocketAddress address = ofPeer ? addressOf(event.peer()) : event.address();
    inbound.add(new LinkEvent(event.kind(), event.peer(), address, event.count()));
    if (event.kind() == LinkEvent.Kind.FORGOTTEN) {
      addresses.remove(event.peer());
    }
  }

  @Override
  public void send(ByteBuffer packet, InetSocketAddress recipient) {
    var datagram = new DatagramPacket(Datagrams.copy(ctx, packet), recipient);
    outbound.add(new Outgoing(datagram, new ArrayList<>(0)));
  }

  /** Without repair, a message succeeds just after its last packet has come to {@link #send}. */
  Endpoint.Receipt receipt(ChannelPromise promise) {
    return failure -> {
      if (failure != null) {
        settled.add(() -> promise.tryFailure(failure));
      } else if (reliable || outbound.isEmpty()) {
        settled.add(promise::trySuccess);
      } else {
        outbound.getLast().ending.add(promise);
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
        ctx.fireChannelRead(next);
      } else {
        ctx.fireUserEventTriggered(next);
      }
    }
    firing = false;
    return any;
  }

  boolean isFiring() {
    return firing;
  }

  /**
   * Writes and flushes the packets, and settles the writes.
   *
   * @param refused hears if the socket refuses the last packet for a recipient
   * @return the future of the last packet
   */
  ChannelFuture write(BiConsumer<InetSocketAddress, IOException> refused) {
    ChannelFuture last = ctx.newSucceededFuture();
    boolean any = !outbound.isEmpty();
    for (Outgoing next; (next = outbound.poll()) != null; ) {
      InetSocketAddress recipient = next.packet.recipient();
      last = ctx.write(next.packet);
      if (!next.ending.isEmpty()) {
        last.addListener(new PromiseNotifier<>(false, next.ending.toArray(ChannelPromise[]::new)));
      }
      if (outbound.isEmpty() || !outbound.element().packet.recipient().equals(recipient)) {
        last.addListener(
            written -> {
              if (written.cause() instanceof IOException cause && ctx.channel().isOpen()) {
                refused.accept(recipient, cause);
              }
            });
      }
    }
    if (any) {
      ctx.flush();
    }
    for (Runnable next; (next = settled.poll()) != null; ) {
      next.run();
    }
    return last;
  }
}
